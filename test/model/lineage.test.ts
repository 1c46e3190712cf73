import assert from 'node:assert/strict';
import { escapesOf } from '../../server/src/model/flow';
import { ancestorsOf, jobsOver, marksOf } from '../../server/src/model/lineage';
import { modelOf } from './model-of';

const stepsOf = (data) => [...ancestorsOf(data)].map((each) => each.step?.name ?? each.origin);

describe('The model of lineage', () => {
  it('gives an alias and a cache call the same node', async () => {
    const { data } = await modelOf('val a = sc.textFile("in")\nval b = a\nval c = b.cache()');
    assert.equal(data('c'), data('a'));
    assert.equal(marksOf(data('a'), 'persist').length, 1);
  });

  it('finds jobs through writers, groups and views', async () => {
    const { data } = await modelOf(`
      val sales = spark.read.json("in")
      sales.groupBy("a").count().write.csv("out")
      sales.createOrReplaceTempView("Sales")
      spark.sql("select * from sales").show()
      sales.printSchema()`);
    assert.deepEqual(
      jobsOver(data('sales')).map((job) => job.action.name),
      ['csv', 'show'],
    );
  });

  it('carries a variable round a loop', async () => {
    const { model } = await modelOf('var ranks = sc.textFile("in")\nwhile (sc.isLocal) ranks = ranks.distinct()');
    const [carried] = model.loops[0].carried;
    assert.deepEqual(stepsOf(carried.next), ['distinct', 'carried', 'textFile']);
  });

  it("replays a helper's steps, marks and jobs at each call", async () => {
    const { data } = await modelOf(`
      def clean(rows: org.apache.spark.rdd.RDD[String]) = { rows.count(); rows.filter(_.nonEmpty).cache() }
      val raw = sc.textFile("in")
      val cleaned = clean(raw)`);
    assert.deepEqual(stepsOf(data('cleaned')), ['filter', 'textFile']);
    assert.deepEqual([data('raw').jobs.length, data('cleaned').marks.length, escapesOf(data('raw')).length], [1, 1, 0]);
  });

  it('does not replay a job that may not run, and loses sight of the value', async () => {
    const { data } = await modelOf(`
      def peek(rows: org.apache.spark.rdd.RDD[String]): Unit = if (sc.isLocal) rows.count()
      val raw = sc.textFile("in")
      peek(raw)`);
    assert.deepEqual([data('raw').jobs.length, escapesOf(data('raw')).length], [0, 1]);
  });

  it('follows transform with a curried helper', async () => {
    const { data } = await modelOf(`
      def top(n: Int)(rows: org.apache.spark.sql.DataFrame) = rows.limit(n)
      val few = spark.table("t").transform(top(3))`);
    assert.deepEqual(stepsOf(data('few')), ['limit', 'table']);
  });

  it('ends a recursion', async () => {
    const { data, call } = await modelOf(`
      def again(rows: org.apache.spark.rdd.RDD[Int]): org.apache.spark.rdd.RDD[Int] = if (rows.isEmpty) rows else again(rows.distinct)
      val last = again(sc.parallelize(Seq(1)))`);
    assert.equal(call('again').isReplayed, false);
    assert.equal(data('last').origin, 'merge');
  });

  describe('across files', () => {
    const project = {
      'Sources.scala': `package shop
        trait Sources { val session = org.apache.spark.sql.SparkSession.active; def orders = session.table("o").distinct().cache() }`,
      'Db.scala': 'package shop\nobject Db { def save(row: Any): Unit = new Pool().close() }',
      'Pool.scala':
        'package shop\nclass Pool { val db = java.sql.DriverManager.getConnection("x"); def close() = db.close() }',
    };

    it('reads inherited members', async () => {
      const { data } = await modelOf('package shop\nobject Job extends Sources { val all = orders }', project);
      assert.deepEqual([stepsOf(data('all')), data('all').marks.length], [['distinct', 'table'], 1]);
    });

    it('follows effects through several files', async () => {
      const { call } = await modelOf('import shop.Db._\nsc.textFile("in").foreach(save)', project);
      assert.deepEqual(
        call('save')
          .callee.effects()
          .map((effect) => effect.label),
        ['JDBC connection'],
      );
    });

    it('finds an object that is named in lower case', async () => {
      const others = { 'db.scala': 'package shop\nobject db { def rows = spark.table("t") }' };
      assert.deepEqual(stepsOf((await modelOf('package shop\nobject Job { val all = db.rows }', others)).data('all')), [
        'table',
      ]);
    });

    it('does not reach into a package that is not imported', async () => {
      const { call } = await modelOf('package other\nobject Job { sc.textFile("in").foreach(Db.save) }', project);
      assert.equal(call('save').callee, undefined);
    });
  });
});
