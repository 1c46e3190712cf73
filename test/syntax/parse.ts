import assert from 'node:assert/strict';
import { loadScalaParser } from '../../server/src/syntax/parser';
import { outline, treeFaults } from './outline';

/** The tree, checked against the promises that every tree makes. */
export async function parse(text: string) {
  const tree = (await loadScalaParser()).parse(text);
  assert.deepEqual(treeFaults(tree, text), []);
  return tree;
}

export async function read(text: string) {
  const { root, errors, comments } = await parse(text);
  const textOf = ({ start, end }) => text.slice(start, end);
  return {
    outline: root.statements.map(outline).join('; '),
    errors: errors.map(textOf),
    comments: comments.map(textOf),
  };
}

/** A test for each pair of valid Scala and its outline. */
export function itReads(pairs: [string, string][]) {
  for (const [text, expected] of pairs) {
    it(JSON.stringify(text), async () => {
      const { outline, errors } = await read(text);
      assert.deepEqual({ outline, errors }, { outline: expected, errors: [] });
    });
  }
}
