import assert from 'node:assert/strict';
import { partitioningOf, shuffles, shufflesParent } from '../../server/src/model/partitions';
import { modelOf } from './model-of';
import { GIVEN, STEPS } from './partition-cases';

const stepOf = async (code: string) => (await modelOf(`${GIVEN}val step = ${code}`)).data('step');

describe('Partitions', () => {
  for (const [code, shuffled, count] of STEPS) {
    it(code, async () => {
      const step = await stepOf(code);
      assert.deepEqual(
        step.parents.map((parent) => shufflesParent(step, parent)),
        shuffled,
      );
      assert.equal(partitioningOf(step).count, count);
    });
  }

  it('leaves open what it cannot know', async () => {
    const { data } = await modelOf(`
      def f(pairs: org.apache.spark.rdd.RDD[(Int, Int)], flag: Boolean) = {
        val ofParameter = pairs.reduceByKey(_ + _)
        val ofFlag = pairs.coalesce(2, flag)
        val planned = spark.table("t").distinct()
      }`);
    assert.deepEqual(
      ['ofParameter', 'ofFlag', 'planned'].map((name) => shuffles(data(name))),
      ['maybe', 'maybe', 'maybe'],
    );
  });

  it('follows a chain of any length', async () => {
    assert.equal(partitioningOf(await stepOf(`placed${'.filter(_ => true)'.repeat(5000)}`)).count, 3);
  });
});
