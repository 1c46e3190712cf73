import assert from 'node:assert/strict';
import { MAX_NESTING, NestingError } from '../../server/src/syntax/parser';
import { walk } from '../../server/src/syntax/walk';
import { parse, read } from './parse';

describe('half-typed code', () => {
  const around = (line: string) =>
    `object A {\n  def f(r: R) = {\n    val a = r.b\n    ${line}\n    val c = a.d\n  }\n  def g = 1\n}\n`;

  for (const line of [
    'a.',
    'val x = a.map(',
    'a.map(x => )',
    'a.map { x =>',
    'println("abc',
    'if (a',
    'val',
    'def h(',
    'for (i <- )',
    'a.b)',
  ]) {
    it(`loses only the line ${line}`, async () => {
      const { outline, errors } = await read(around(line));
      assert.equal(outline, 'object A {def f(r: R) = {val a = r.b; opaque{}; val c = a.d}; def g = 1}');
      assert.deepEqual(errors, [line]);
    });
  }

  it('keeps the error inside an indented body that it ends', async () => {
    assert.equal((await read('def f() =\n  a.b\n  a.c(\ndef g = 1')).outline, 'def f() = {a.b; opaque{}}; def g = 1');
  });

  it('keeps the whole statements of a file that stops short', async () => {
    const { outline, errors } = await read('object A {\n  def f() = {\n    val a = r.b\n    a.c()\n    if (a) {\n');
    assert.match(outline, /val a = r\.b; a\.c\(\)/);
    assert.notDeepEqual(errors, []);
  });

  it('reads an empty file, and one of comments', async () => {
    for (const text of ['', '\n', '// a']) assert.equal((await read(text)).outline, '');
  });
});

describe('generated code', () => {
  const SIZE = 10_000;
  const repeated = (item: (index: number) => string, separator = '') =>
    Array.from({ length: SIZE }, (_, index) => item(index)).join(separator);

  for (const [what, name, text] of [
    ['a chain', 'drop', `df${repeated((index) => `\n  .drop("c${index}")`)}`],
    ['a run of operators', '===', repeated((index) => `$"a" === ${index}`, ' || ')],
    ['a run that binds to the right', '::', `${repeated((index) => `${index} :: `)}Nil`],
    ['a list of arguments', 'lit', `Seq(${repeated((index) => `lit(${index})`, ', ')})`],
  ]) {
    it(`reads ${what} of ${SIZE}`, async () => {
      const { root, errors } = await parse(text);
      let calls = 0;
      walk(root, (node) => {
        if (node.kind === 'call' && node.name.text === name) calls++;
      });
      assert.deepEqual({ calls, errors }, { calls: SIZE, errors: [] });
    });
  }

  for (const [what, nested] of Object.entries({
    parentheses: (depth: number) => `${'('.repeat(depth)}a${')'.repeat(depth)}`,
    calls: (depth: number) => `${'f('.repeat(depth)}${')'.repeat(depth)}`,
    functions: (depth: number) => `${'x => '.repeat(depth)}a`,
    types: (depth: number) => `val a: ${'A['.repeat(depth)}B${']'.repeat(depth)}`,
    patterns: (depth: number) => `val ${'A('.repeat(depth)}b${')'.repeat(depth)} = c`,
    objects: (depth: number) => `${'object A { '.repeat(depth)}${'}'.repeat(depth)}`,
  })) {
    it(`reads nested ${what} up to the limit, and refuses them past it`, async () => {
      assert.deepEqual((await parse(nested(MAX_NESTING - 5))).errors, []);
      for (const depth of [MAX_NESTING + 1, SIZE]) await assert.rejects(parse(nested(depth)), NestingError);
    });
  }
});
