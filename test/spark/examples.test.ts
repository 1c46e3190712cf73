import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkMeasured, root, type Measurement } from './harness/measured';
import { describeOnSpark } from './harness/spark';

const file = 'test/spark/examples/page-rank.scala';
const jobs = ['Naive', 'Tuned'].map((kind) => `examples/src/main/scala/pagerank/${kind}PageRank.scala`);
const text = [file, ...jobs]
  .map((each) => fs.readFileSync(path.join(root, each), 'utf8').replace(/^package .*/, ''))
  .join('\n');

describeOnSpark('The examples', 'examples', (spark) => {
  it('the tuned PageRank gives the ranks of the naive one, at less cost', async () => {
    const measurement = await spark.runAll<Measurement>([{ file, text }])[0]!;
    assert.deepEqual(measurement.objections, []);
    await checkMeasured('examples/README.md', spark.version, measurement);
  });
});
