import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HAS_ERROR, IS_MISSING } from '../../server/src/syntax/flat-tree';
import { loadGrammar } from '../../server/src/syntax/grammar';

const FIXTURES = join(__dirname, '../rules/fixtures');

function walkedByCursor(tree) {
  const cursor = tree.walk();
  const nodes = [];
  for (let isOver = false; !isOver;) {
    const flags = (cursor.nodeIsMissing ? IS_MISSING : 0) | (cursor.currentNode.hasError ? HAS_ERROR : 0);
    nodes.push(
      cursor.nodeTypeId,
      cursor.startIndex,
      cursor.endIndex,
      cursor.currentDepth,
      cursor.currentFieldId,
      flags,
    );
    if (cursor.gotoFirstChild()) continue;
    while (!isOver && !cursor.gotoNextSibling()) isOver = !cursor.gotoParent();
  }
  cursor.delete();
  return nodes;
}

async function assertAgrees(text: string) {
  const grammar = await loadGrammar('tree-sitter-scala');
  assert.deepEqual([...grammar.parseFlat(text)], grammar.withTree(text, walkedByCursor));
}

describe("a tree read from the parser's memory is what its cursor shows", () => {
  const texts = readdirSync(FIXTURES)
    .filter((name) => name.endsWith('.scala'))
    .map((name) => readFileSync(join(FIXTURES, name), 'utf8'));

  it('for every rule fixture', async () => {
    assert.ok(texts.length > 30);
    for (const text of texts) await assertAgrees(text);
  });

  it('for the same code with characters missing', async () => {
    for (const text of texts) await assertAgrees(text.slice(0, 3000).replace(/([^]{90})[^]{2}/g, '$1'));
  });

  for (const [name, text] of Object.entries({
    'no text': '',
    'only a comment': '/* a /* nested */ one */',
    'characters of two UTF-16 units': 'val 名 = "😀" // 😀\nval b = 名',
    'long tokens and gaps': `val ${'a'.repeat(300)} =${' '.repeat(300)}1${'\n'.repeat(40)}val b = 2`,
    'a made-up token': 'object A { f(1 }',
    'indented Scala 3': 'enum E:\n  case A, B\nobject O:\n  def f(using x: Int) =\n    if x > 0 then 1 else 2\nend O',
  })) {
    it(`for ${name}`, () => assertAgrees(text));
  }
});
