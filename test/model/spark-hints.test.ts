import assert from 'node:assert/strict';
import { hintsAtSpark } from '../../server/src/model/spark-hints';

describe('Hints of Spark', () => {
  const texts = [
    ['import org.apache.spark._', true],
    ['val lines = sc\n  .textFile("in")', true],
    ['ssc socketTextStream("host", 1)', true],
    ['/* a note */ def f(lines: RDD[String]) = 1', true],
    ['// sparkcheck: ignore[cross-join]', true],
    ['/**\n * Works as it does in Spark.\n */\nclass A', false],
    ['def show(sc: StringContext) = sc.parts', false],
  ] as const;
  for (const [text, hints] of texts) {
    it(`${hints ? 'sees one' : 'sees none'} in ${JSON.stringify(text)}`, () => assert.equal(hintsAtSpark(text), hints));
  }
});
