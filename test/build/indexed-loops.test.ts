import assert from 'node:assert/strict';
import { runInThisContext } from 'node:vm';
import ts from 'typescript';
import { withArraysIndexed } from '../../scripts/indexed-loops.mjs';

const OPTIONS = { strict: true, target: ts.ScriptTarget.ES2022, lib: ['lib.es2022.d.ts'], types: [] };

function rewritten(code: string): string {
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (name) => (name === 'case.ts' ? code : readFile(name));
  const program = ts.createProgram(['case.ts'], OPTIONS, host);
  return withArraysIndexed(program, program.getSourceFile('case.ts'));
}

const resultOf = (code: string) => runInThisContext(`(() => { ${ts.transpile(code, OPTIONS)}; return seen; })()`);

describe('the build: indexed loops', () => {
  for (const [what, code, isRewritten] of [
    ['a list that grows', 'const all = [1]; for (const n of all) if (n < 4) all.push(n + 1); seen.push(all)', true],
    ['closures', 'const fs: (() => number)[] = []; for (const n of [1, 2]) fs.push(() => n); seen.push(fs[0]())', true],
    ['labels', 'outer: for (const a of [1, 2]) for (const b of [3, 4]) { seen.push(a, b); continue outer; }', true],
    [
      'names like its own',
      'const list = [5], index = 7, list_1 = 9; for (const n of list) seen.push(n, index, list_1)',
      true,
    ],
    ['a list made once', 'const make = () => (seen.push(0), [1, 2]); for (const n of make()) seen.push(n)', true],
    ['a variable that changes', 'let all = [1, 2]; for (let n of all) { all = []; seen.push(++n); }', true],
    [
      'patterns',
      'for (const [a, , b = 9, [c] = [4]] of [[1, 2]] as [number, number, number?, number[]?][]) seen.push(a, b, c)',
      true,
    ],
    ['a rest element', 'const [a, ...others] = [1, 2, 3]; seen.push(a, others)', false],
    ['a set', 'const all = new Set([1]); const [first] = all; for (const n of all) seen.push(n, first)', false],
    ['a string', "for (const letter of 'a😀') seen.push(letter)", false],
    [
      'a list or a set',
      '((all: number[] | Set<number>) => { for (const n of all) seen.push(n) })(new Set([1]))',
      false,
    ],
  ] as const) {
    it(`${isRewritten ? 'keeps the meaning of' : 'leaves alone'} ${what}`, () => {
      const written = `const seen: unknown[] = []; ${code}`;
      const built = rewritten(written);
      assert.equal(/\.length; |\{ 0:/.test(built), isRewritten);
      assert.notDeepEqual(resultOf(written), []);
      assert.deepEqual(resultOf(built), resultOf(written));
    });
  }
});
