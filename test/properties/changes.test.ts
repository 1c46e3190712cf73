import assert from 'node:assert/strict';
import { parse } from '../syntax/parse';
import { commenting, hashCommenting, reformatting } from './layout';
import { renamings } from './renaming';

// If these offered no edits, the properties would hold for any rule.
describe('the changes that the properties try', () => {
  const offsets = (changes) => changes.map(({ start }) => start).sort((a, b) => a - b);

  it('rename only variables whose every mention is known', async () => {
    const text = 'val a = 1; val b = o.b; val sc = 2; val shared = 3; f(x => a + x); g(y => y); y';
    const groups = renamings(text, await parse(text), 'shared');
    assert.deepEqual(
      groups.map((group) => group.map(({ start, end }) => text.slice(start, end)).join()),
      ['a,a', 'x,x'],
    );
  });

  it('space out and comment code, and leave strings alone', async () => {
    const text = 'a.f(s"""${b.g()}\n""")\n';
    assert.deepEqual(offsets(reformatting(text, await parse(text))), [1, 4, 20, 21]);
    assert.deepEqual(offsets(commenting(text, await parse(text))), [1, 4, 20, 22]);
  });

  it('comment a script between its commands', () => {
    assert.deepEqual(offsets(hashCommenting('a \\\n b\nc\n')), [7, 9]);
  });
});
