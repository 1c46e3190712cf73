import assert from 'node:assert/strict';
import { GIVEN, STEPS } from '../model/partition-cases';
import { resultsOf } from './harness/scripts';
import { describeOnSpark } from './harness/spark';

const SCRIPT = `
import org.apache.spark.ShuffleDependency
import org.apache.spark.rdd.RDD
${GIVEN}
def shufflesIn(rdd: RDD[_]): Set[Int] = rdd.dependencies.toSet.flatMap { (dependency: org.apache.spark.Dependency[_]) =>
  dependency match {
    case shuffle: ShuffleDependency[_, _, _] => shufflesIn(shuffle.rdd) + shuffle.shuffleId
    case narrow => shufflesIn(narrow.rdd)
  }
}
def observed(rdd: RDD[_], earlier: RDD[_]*) =
  (shufflesIn(rdd) -- earlier.flatMap(shufflesIn)).size.toString + "/" + rdd.getNumPartitions
`;

function observation(code: string): string {
  const [, receiver, lastCall] = /^(.*\))(\.\w+\(.*)$/.exec(code) ?? /^(\w+)(.*)$/.exec(code) ?? [];
  return `{ val receiver = ${receiver}; observed(receiver${lastCall}, receiver, placed, summed) }`;
}

describeOnSpark('The model of partitions', 'partitions', (spark) => {
  it('agrees on what is shuffled, and on every count that it gives', async () => {
    const [result] = resultsOf(spark, [`${SCRIPT}List(${STEPS.map(([code]) => observation(code)).join(',\n')})`]);
    const seen = [...(await result).matchAll(/(\d+)\/(\d+)/g)];
    assert.deepEqual(
      STEPS.map(([code, , count], index) => [code, Number(seen[index][1]), count && Number(seen[index][2])]),
      STEPS.map(([code, shuffled, count]) => [code, shuffled.filter((side) => side === 'yes').length, count]),
    );
  });
});
