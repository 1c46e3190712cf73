import assert from 'node:assert/strict';
import { byName } from '../../server/src/source/memo';

describe('a function remembered by name', () => {
  it('works out each answer once, a false one too', () => {
    const asked = [];
    const isLong = byName((name) => asked.push(name) > 0 && name.length > 1);
    assert.deepEqual(['a', 'bb', 'a', 'bb'].map(isLong), [false, true, false, true]);
    assert.deepEqual(asked, ['a', 'bb']);
  });

  it('does not keep every name for ever', () => {
    let count = 0;
    const numbered = byName(() => ++count);
    for (let name = 0; name < 50_000; name++) numbered(String(name));
    assert.equal(numbered('0'), 50_001);
  });
});
