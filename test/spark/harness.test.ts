import assert from 'node:assert/strict';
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
