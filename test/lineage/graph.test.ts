import assert from 'node:assert/strict';
import { graphOf } from '../../server/src/engine/lineage/build-graph';
import type { Section } from '../../server/src/engine/lineage/graph';
import { scopesOf } from '../../server/src/engine/lineage/scopes';
import { analysed, sectionOf } from './analysis';

const PAIRS = 'val pairs = sc.textFile("in").map(line => (line, 1))\n';
const SQL =
  'import org.apache.spark.sql.functions._\nval (a, b) = (spark.read.parquet("a"), spark.read.parquet("b"))\n';
const RDD = 'import org.apache.spark.rdd.RDD\n';

const statuses = ({ jobs }: Section) =>
  jobs.map(({ stages }) => stages.map((each) => `${each.number} ${each.status}`).join(', '));
const crossings = ({ edges }: Section) => edges.map(({ kind }) => kind).filter((kind) => kind !== 'narrow');
const badges = ({ nodes }: Section, title: string) =>
  nodes.find((node) => node.title === title)?.badges.map(({ text }) => text);

describe('the lineage graph', () => {
  it('splits stages at a shuffle, and skips one that an earlier job wrote', async () => {
    const section = await sectionOf(`${PAIRS}val sums = pairs.reduceByKey(_ + _)\nsums.count()\nsums.collect()`);
    assert.deepEqual(
      section.nodes.map(({ code, stage }) => `${code.method} ${stage}`),
      ['textFile 1', 'map 1', 'reduceByKey 2', 'count 2', 'collect 3'],
    );
    assert.deepEqual(statuses(section), ['1 runs, 2 runs', '1 skipped, 3 runs']);
    assert.deepEqual([badges(section, 'pairs'), badges(section, 'sums')], [[], ['computed twice']]);
  });

  it('does not guess whether a job on a condition has run', async () => {
    const section = await sectionOf(
      `${PAIRS}val sums = pairs.groupByKey()\nif (debug) sums.count()\nsums.collect()\nsums.count()`,
    );
    assert.deepEqual(statuses(section), ['1 runs, 2 runs', '1 unknown, 3 runs', '1 skipped, 4 runs']);
    assert.deepEqual(
      section.jobs.map((job) => job.isConditional),
      [true, false, false],
    );
  });

  it('counts neither exclusive jobs nor a look at the first records as repeated work', async () => {
    assert.deepEqual(badges(await sectionOf(`${PAIRS}if (debug) pairs.count() else pairs.collect()`), 'pairs'), []);
    assert.deepEqual(badges(await sectionOf(`${PAIRS}pairs.first()\npairs.collect()`), 'pairs'), []);
  });

  it('marks work that a loop repeats, unless it is cached', async () => {
    const loop = 'for (n <- limits) pairs.filter(_._2 > n).count()';
    assert.deepEqual(badges(await sectionOf(PAIRS + loop), 'pairs'), ['computed again every round']);
    assert.deepEqual(badges(await sectionOf(`${PAIRS}pairs.cache()\n${loop}`), 'pairs'), ['cached']);
  });

  it('draws a loop as a back edge', async () => {
    for (const text of [
      'var all = pairs\nfor (n <- 1 to 5) all = all.mapValues(_ + n)\nall.count()',
      '(1 to 5).foldLeft(pairs)((all, n) => all.mapValues(_ + n)).count()',
    ]) {
      const { edges } = await sectionOf(PAIRS + text);
      const back = edges.filter(({ kind }) => kind === 'loop');
      assert.deepEqual(
        back.map(({ from, label }) => [from, label]),
        [['step_mapValues_1', 'up to 5 rounds']],
      );
      assert.equal(edges.find(({ to }) => to === 'action_count_1')?.from, 'step_mapValues_1');
    }
  });

  it('says what it cannot know of a parameter and of unseen code', async () => {
    const section = await sectionOf(
      `${RDD}def run(given: RDD[(Int, Int)]) = { val all = given.groupByKey(); Model.train(all); all.count() }`,
    );
    assert.deepEqual(badges(section, 'given'), ['origin not known']);
    assert.deepEqual(crossings(section), ['maybe']);
    assert.equal(
      section.nodes.find(({ code }) => code.method === 'train')?.badges[0].text,
      'not followed: may run jobs',
    );
    assert.deepEqual(statuses(section), ['1 unknown, 2 runs']);
  });

  it("leaves a Dataset's shuffles to Catalyst, and runs them again for each action", async () => {
    const section = await sectionOf(`${SQL}val sums = a.groupBy("k").count()\nsums.count()\nsums.write.parquet("out")`);
    assert.deepEqual(crossings(section), ['maybe']);
    assert.deepEqual(statuses(section), ['1 runs, 2 runs', '1 runs, 3 runs']);
  });

  it('follows a broadcast hint only where Catalyst does', async () => {
    assert.deepEqual(crossings(await sectionOf(`${SQL}a.join(broadcast(b), "k").count()`)), ['broadcast']);
    assert.deepEqual(crossings(await sectionOf(`${SQL}a.join(broadcast(b), Seq("k"), "right").count()`)), [
      'maybe',
      'maybe',
    ]);
  });

  it("draws a stream's jobs once for each batch", async () => {
    const section = await sectionOf('ssc.socketTextStream("h", 1).map(_.length).foreachRDD { rdd => rdd.count() }');
    assert.deepEqual(
      section.nodes.map(({ code }) => code.method),
      ['socketTextStream', 'map', 'each batch', 'count'],
    );
    assert.deepEqual(badges(section, 'Job 1'), ['every batch']);
  });

  it("leads to a helper's own code in this file, and to the call for another file", async () => {
    const helper = `${RDD}object Steps { def total(all: RDD[(String, Int)]) = all.reduceByKey(_ + _) }\n`;
    const main = `${PAIRS}Steps.total(pairs).count()`;
    const step = ({ nodes }: Section) =>
      nodes
        .filter(({ code }) => code.method === 'reduceByKey')
        .map(({ code, location }) => [code.after, location.range.start.line]);
    assert.deepEqual(step(await sectionOf(helper + main)), [['(_ + _)', 2]]);
    assert.deepEqual(step(await sectionOf(`${RDD}\n\n${main}`, { 'Steps.scala': helper })), [[' in total(…)', 5]]);
  });

  it('puts a finding on its node', async () => {
    const { analysis, findings } = await analysed(
      `${PAIRS}val sums = pairs.groupByKey().mapValues(_.sum)\nsums.collect()`,
    );
    const marked = graphOf(analysis, findings).sections[0].nodes.filter((node) =>
      node.badges.some(({ text }) => text === 'group-by-key-aggregate'),
    );
    assert.deepEqual(
      marked.map(({ code }) => code.method),
      ['groupByKey'],
    );
  });

  it('offers each method with jobs, and draws the whole file for one that is gone', async () => {
    const { analysis } = await analysed(`object A {
      def run() = sc.textFile("a").distinct().count()
      def run(n: Int) = sc.textFile("b").take(n)
      def idle() = sc.textFile("c")
    }`);
    assert.deepEqual(
      scopesOf(analysis).map(({ name, jobs, shuffles }) => [name, jobs, shuffles]),
      [
        ['A.run', 1, 1],
        ['A.run (2)', 1, 0],
      ],
    );
    assert.deepEqual(
      graphOf(analysis, [], 'A.run (2)').sections.map(({ name }) => name),
      ['A.run (2)'],
    );
    assert.equal(graphOf(analysis, [], 'A.gone').sections.length, 2);
  });

  it('keeps its ids when code is added above', async () => {
    const ids = async (head: string) => (await sectionOf(`${head}${PAIRS}pairs.count()`)).nodes.map(({ id }) => id);
    assert.deepEqual(await ids('val n = 1\n\n'), await ids(''));
  });

  it('folds a run of like steps, and says what it leaves out of generated code', async () => {
    const chain = await sectionOf(`${SQL}a${'\n.withColumn("c", lit(1))'.repeat(400)}.count()`);
    assert.deepEqual(
      chain.nodes.map(({ code }) => code.method + code.after),
      ['parquet("a")', 'withColumn × 400', 'count()'],
    );
    const many = await sectionOf(PAIRS + 'pairs.count()\n'.repeat(500));
    assert.equal(many.jobs.length + many.omittedJobs, 500);
    assert.ok(many.omittedJobs > 0);
  });
});
