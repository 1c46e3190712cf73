import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check, nameOf, optionsOf } from '../rules/lint';
import { parse } from '../syntax/parse';
import { itHoldsForEveryRule, listing } from './sampling';

const TOKEN = /\w+|\s+|[^]/gu;
const STRAYS = [
  ...'(){}[]"\'`.,;_$\\\n\r\t#=:',
  '=>',
  '<-',
  '"""',
  '${',
  '/*',
  '//',
  '😀',
  '数',
  ' val ',
  ' def ',
  ' case ',
  ' new ',
  ' if ',
  ' match ',
];

/** Each changes a file's tokens at `at`. */
const DAMAGE = {
  truncate: (tokens, at) => tokens.slice(0, at),
  behead: (tokens, at) => tokens.slice(at),
  remove: (tokens, at, { length }) => tokens.toSpliced(at, length),
  repeat: (tokens, at, { length }) => tokens.toSpliced(at, 0, ...tokens.slice(at, at + length)),
  insert: (tokens, at, { stray }) => tokens.toSpliced(at, 0, stray),
  replace: (tokens, at, { from }) => tokens.toSpliced(at, 1, tokens[from % tokens.length] ?? ''),
};

function damage(...kinds: (keyof typeof DAMAGE)[]) {
  return fc.record({
    kind: fc.constantFrom(...kinds),
    at: fc.nat(),
    from: fc.nat(),
    length: fc.integer({ min: 1, max: 4 }),
    stray: fc.constantFrom(...STRAYS),
  });
}

async function survives(found, steps) {
  const damaged = (text: string) =>
    steps
      .reduce((tokens, step) => DAMAGE[step.kind](tokens, step.at % (tokens.length + 1), step), text.match(TOKEN) ?? [])
      .join('');
  const isSource = (name: string) => !name.endsWith('sparkcheck.json');
  const files = Object.fromEntries(
    Object.entries<string>(found.files).map(([name, text]) => [name, isSource(name) ? damaged(text) : text]),
  );
  try {
    for (const [name, text] of Object.entries(files)) if (/\.sc(ala)?$/.test(name)) await parse(text);
    const { findings, problems } = await check(files, optionsOf(found, true));
    assert.deepEqual(
      problems.filter(({ kind }) => kind !== 'syntax'),
      [],
    );
    const places = findings.flatMap((finding) => [
      finding,
      ...finding.related,
      ...finding.fixes.flatMap(({ edits }) => edits.map((edit) => ({ path: finding.path, ...edit }))),
    ]);
    for (const { path, range } of [...places, ...problems]) if (range) assertInside(range, files[nameOf(path)]);
    for (const { path, start, end } of places) {
      assert.ok(0 <= start && start <= end && end <= files[nameOf(path)].length, `${start}-${end} leaves ${path}`);
    }
  } catch (error) {
    throw new Error(`${error.message}${listing(files)}`, { cause: error });
  }
}

function assertInside(range, text: string) {
  const lines = text.split(/\r\n|\r|\n/);
  for (const { line, column } of [range.start, range.end]) {
    assert.ok(column >= 1 && column <= lines[line - 1]?.length + 1, `${line}:${column} is outside the file`);
  }
}

describe('nothing throws, and every range lies inside the file', () => {
  describe('when it is cut short', () => {
    itHoldsForEveryRule(fc.tuple(damage('truncate')), survives);
  });

  describe('when its tokens are changed', () => {
    const step = damage('behead', 'remove', 'repeat', 'insert', 'replace');
    itHoldsForEveryRule(fc.array(step, { minLength: 1, maxLength: 3 }), survives);
  });
});
