import assert from 'node:assert/strict';
import { read } from './parse';

describe('text longer than the buffer of the parser', () => {
  it('is read whole, wherever the buffer ends', async () => {
    for (let padding = 5100; padding < 5130; padding++) {
      assert.deepEqual(await read(`${' '.repeat(padding)}f(𝑥𝑦, é)`), await read('f(𝑥𝑦, é)'));
    }
    assert.deepEqual((await read('f(𝑥𝑦, é)')).errors, []);
  });
});
