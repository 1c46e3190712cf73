import assert from 'node:assert/strict';
import { GROUPING, SLOW_SUM } from '../cli/harness/sources';
import { lint } from '../rules/lint';

const IGNORE = `// sparkcheck: ignore[${GROUPING}] tiny`;
const SUM = `pairs.${SLOW_SUM}`;

/** The findings that are left, as "line rule", counting from the first of these lines. */
async function left(...lines: string[]) {
  const code = `val pairs = sc.textFile("in").map(line => (line, 1))\n${lines.join('\n')}\n`;
  return (await lint(code)).map(({ range, rule }) => `${range.start.line - 1} ${rule}`);
}

describe('suppression comments', () => {
  it('cover their own line from its end', async () => {
    assert.deepEqual(await left(`val a = ${SUM} ${IGNORE}`, `val b = ${SUM}`), [`2 ${GROUPING}`]);
  });

  it('cover the whole statement below, past other comments, and no more', async () => {
    assert.deepEqual(
      await left(IGNORE, '/** Sums. */', 'def a = {', '  println()', `  ${SUM}`, '}', `val b = ${SUM}`),
      [`7 ${GROUPING}`],
    );
  });

  it('cover one link of a chain', async () => {
    assert.deepEqual(await left('val a = pairs', `  ${IGNORE}`, `  .${SLOW_SUM}`, `val b = ${SUM}`), [`4 ${GROUPING}`]);
  });

  it('cover the file from anywhere in it', async () => {
    assert.deepEqual(await left(`val a = ${SUM}`, IGNORE.replace('ignore', 'ignore-file'), `val b = ${SUM}`), []);
  });

  it('do nothing inside a string', async () => {
    assert.deepEqual(await left(`val a = (${SUM}, "${IGNORE}")`), [`1 ${GROUPING}`]);
  });

  it('silence only the rules that they name, and are reported when wrong', async () => {
    assert.deepEqual(await left('// sparkcheck: ignore[uncached-reuse]', `val a = ${SUM}`), [
      '1 unused-suppression',
      `2 ${GROUPING}`,
    ]);
    assert.deepEqual(await left('// sparkcheck: ignore', `val a = ${SUM}`), ['1 invalid-suppression', `2 ${GROUPING}`]);
  });

  it('are not called unused while their rule is off', async () => {
    assert.deepEqual(await lint(`${IGNORE}\nval a = sc.range(0, 1)`, { rules: ['suppression'] }), []);
  });
});
