import assert from 'node:assert/strict';
import { compilable, jobsOf, resultsOf } from './harness/scripts';
import { describeOnSpark } from './harness/spark';

const proof = (measures: string, bad: string, good: string, members = '') => `import sparkcheck._
object Main extends Proof("", ${measures}) {
  ${members}
  def bad(): Any = { ${bad} }
  def good(): Any = { ${good} }
}`;

const insert = (send: string, finish: string) => `
  val insert = java.sql.DriverManager.getConnection(Database.url).prepareStatement("INSERT INTO t VALUES (1)")
  for (_ <- 1 to 3) insert.${send}()
  ${finish}
  Database.count("SELECT COUNT(*) FROM t")`;

const stream = (batches: number) => `
  val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
  ssc.queueStream(scala.collection.mutable.Queue.fill(5)(sc.parallelize(1 to 2))).foreachRDD(_.foreach(_ => tick("n")))
  runBatches(ssc, ${batches})`;

const ownContext = 'val own = new org.apache.spark.SparkContext(new org.apache.spark.SparkConf())';
const count = 'sc.parallelize(1 to 4).count()';

const refused: Record<string, [string, RegExp]> = {
  'a bad half that is no worse': [proof('Jobs', count, count), /not worse: Jobs \(1,1\)/],
  'halves with different results': [proof('Jobs', count, '5'), /same result/],
  'a good half that fails': [proof('Fails("boom")', 'sys.error("boom")', 'sys.error("boom")'), /good half failed/],
  'the wrong exception': [proof('Fails("boom")', 'sys.error("other")', '1'), /do not bear out/],
  'a bad half with the right result': [proof('Returns(1)', '1', '1'), /do not bear out/],
  'a proof that compares nothing': [proof('Jobs.forInformation', '1', '1'), /No measure/],
};

const measured: Record<string, [string, number[]]> = {
  'statements sent to the database': [
    proof(
      'Statements',
      insert('executeUpdate', ''),
      insert('addBatch', 'insert.executeBatch()'),
      'override def setUp(): Unit = Database.execute("CREATE TABLE t (n INT)")',
    ),
    [3, 1],
  ],
  'the batches of a stream': [proof('Counted("n")', stream(3), stream(1)), [6, 2]],
  'a context with its own settings': [
    proof('Tasks', count, '4', 'override def settings = Map("spark.default.parallelism" -> "3")'),
    [3, 0],
  ],
  'a context that the proof creates': [
    proof('Jobs', `${ownContext}; own.range(0, 4).count()`, `${ownContext}; 4`, 'override def createsContext = true'),
    [1, 0],
  ],
};

describeOnSpark('The harness', 'harness', (spark) => {
  before(async () => {
    const sources = [...Object.values(refused), ...Object.values(measured)];
    await spark.compile(sources.map(([source]) => ({ 'Main.scala': source })));
  });

  it('gives each program of a batch its own errors, from any compiler phase', async () => {
    const errors = await spark.compile([
      { 'A.scala': 'object A {\n  val = }' },
      { 'A.scala': 'object A {\n\n  val n: Int = "" }' },
      {
        'A.scala': 'package org.shop\nimport org.apache.spark._\nclass A(sc: SparkContext)',
        'B.scala': 'class B(a: org.shop.A)',
      },
      { 'A.scala': 'class A extends Runnable' },
    ]);
    const places = errors.map((list) => list[0]?.match(/^A\.scala:\d+/)?.[0]);
    assert.deepEqual(places, ['A.scala:2', 'A.scala:3', undefined, 'A.scala:1']);
    assert.deepEqual(errors[2], []);
  });

  it('compiles fixtures with and without top-level statements', async () => {
    const fixtures = [
      'import spark.implicits._\ncase class Sale(n: Int)\nsc.parallelize(Seq(Sale(1))).toDS() // the end',
      'package com.shop\nobject Job { def lines = ssc.textFileStream("in") }',
      'package shop\nval lines = sc.textFile("in")\nlines.reduceByKey(_ + _)',
    ];
    const sources = await Promise.all(fixtures.map((text) => compilable('Job.scala', text)));
    const errors = await spark.compile(sources.map((text) => ({ 'Job.scala': text })));
    assert.deepEqual(errors.slice(0, 2), [[], []]);
    assert.match(errors[2][0], /^Job\.scala:3: value reduceByKey is not a member/);
  });

  it('tells results apart by their types, and not by the order of an RDD', async () => {
    const withClass =
      'import spark.implicits._\ncase class Sale(n: Byte)\ndef one = Sale(1)\nSeq(one).toDS().map(_ => one)';
    const results = resultsOf(spark, ['sc.parallelize(Seq(2, 1))', 'sc.parallelize(Seq(1L, 2L))', withClass]);
    assert.deepEqual(await Promise.all(results), ['{1: Integer, 2: Integer}', '{1: Long, 2: Long}', '{[1: Byte]}']);
  });

  it('sees jobs, shuffles and skipped stages', async () => {
    const script = 'val sums = sc.parallelize(1 to 4).map(_ -> 1).reduceByKey(_ + _)\nsums.count()\nsums.collect()';
    const job = (method: string, line: number, skipped: boolean) => ({
      method,
      line,
      stages: [
        { method: 'map', line: 1, skipped, writesShuffle: true },
        { method, line, skipped: false, writesShuffle: false },
      ],
    });
    assert.deepEqual(await jobsOf(spark, [script])[0], [job('count', 2, false), job('collect', 3, true)]);
  });

  it('keeps what one program sets from the next', async () => {
    const scripts = ['sc.setLocalProperty("left", "over")', 'sc.getLocalProperty("left")'];
    assert.equal((await Promise.all(resultsOf(spark, scripts)))[1], 'null');
  });

  for (const [title, [source, objection]] of Object.entries(refused)) {
    it(`refuses ${title}`, async () => {
      assert.match((await spark.run<{ objections: string[] }>(source)).objections.join(), objection);
    });
  }

  for (const [title, [source, expected]] of Object.entries(measured)) {
    it(`measures ${title}`, async () => {
      const { rows, objections } = await spark.run<{ rows: Record<string, number>[]; objections: string[] }>(source);
      assert.deepEqual(objections, []);
      assert.deepEqual([rows[0]?.before, rows[0]?.after], expected);
    });
  }
});
