import assert from 'node:assert/strict';
import { lint } from './lint';

describe('a reused value at the end of a generated chain', () => {
  const findingsAfter = (steps: number) =>
    lint(`val last = sc.textFile("in")${'.map(_.trim)'.repeat(steps)}\nprintln(last.count() + last.count())`, {
      rules: ['uncached-reuse'],
    });

  it('is always reported, and has a fix only up to 2,000 steps', async () => {
    const fixCounts = async (steps: number) => (await findingsAfter(steps)).map(({ fixes }) => fixes.length);
    assert.deepEqual([await fixCounts(1900), await fixCounts(2100)], [[1], [0]]);
  });
});
