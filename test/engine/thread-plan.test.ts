import assert from 'node:assert/strict';
import { planThreads } from '../../server/src/engine/batch/thread-plan';

const MB = 1024 * 1024;

describe('the plan of threads', () => {
  const plan = (megabytes: number, cores: number, gigabytes = 16, asked = '') =>
    planThreads(megabytes * MB, { cores, memory: gigabytes * 1024 * MB }, asked);

  it('starts no thread for no work, or on one core', () => {
    assert.deepEqual(plan(0, 16), { checkers: 1, parsesAhead: false });
    assert.deepEqual(plan(100, 1), { checkers: 1, parsesAhead: false });
  });

  it('pairs each checker with a parser while there are cores to spare', () => {
    assert.deepEqual(plan(0.1, 16), { checkers: 1, parsesAhead: true });
    assert.deepEqual(plan(6, 2), { checkers: 1, parsesAhead: true });
    assert.deepEqual(plan(6, 16), { checkers: 3, parsesAhead: true });
    assert.deepEqual(plan(60, 2), { checkers: 2, parsesAhead: false });
  });

  it('stays within the memory, and within eight checkers', () => {
    assert.equal(plan(600, 64, 1).checkers, 2);
    assert.equal(plan(600, 64).checkers, 8);
  });

  it('uses exactly the number that is asked for', () => {
    assert.deepEqual(plan(0.1, 2, 16, '5'), { checkers: 5, parsesAhead: false });
  });
});
