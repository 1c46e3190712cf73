import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadGrammar } from '../../server/src/syntax/grammar';

const FIXTURES = join(__dirname, '../rules/fixtures');
const INDENTED =
  'object O:\n  def f(x: Int) =\n    val y = x\n    if y > 0 then\n      1\n    else\n      2\n  val z = "名😀"\n';
const TYPED = ['', 'x', ' ', '  ', '\n', '\n  ', '.a', '(1)', '(', '}', '"', '//', '/*', '😀'];

describe('parsing from the tree of an earlier version', () => {
  it('gives the tree of a fresh parse after any run of edits', async () => {
    const grammar = await loadGrammar('tree-sitter-scala');
    const texts = readdirSync(FIXTURES)
      .filter((name) => name.endsWith('.scala'))
      .map((name) => readFileSync(join(FIXTURES, name), 'utf8'));
    const edit = fc.record({
      at: fc.nat(),
      removed: fc.nat(3),
      typed: fc.constantFrom(...TYPED),
      isUndone: fc.boolean(),
    });
    const start = fc.oneof(fc.constantFrom(...texts), fc.constant(INDENTED));
    const property = fc.property(start, fc.array(edit, { minLength: 1, maxLength: 6 }), (text, edits) => {
      grammar.parseFlat(text, true);
      for (const { at, removed, typed, isUndone } of edits) {
        const edited = text.slice(0, at % text.length) + typed + text.slice((at % text.length) + removed);
        assert.deepEqual(grammar.parseFlat(edited, true), grammar.parseFlat(edited));
        if (!isUndone) text = edited;
      }
    });
    fc.assert(property, { numRuns: 120, seed: 1 });
  });
});
