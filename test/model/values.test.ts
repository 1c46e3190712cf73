import assert from 'node:assert/strict';
import { mayBeOtherCollection } from '../../server/src/model/standard-names';
import { modelOf, typeText } from './model-of';

describe('The model of values', () => {
  const types = [
    ['sc.textFile("in").map(line => (line, 1L)).groupByKey()', 'rdd[Tuple[String, Iterable[Long]]]'],
    ['sc.parallelize(Seq(1 -> "a")).join(sc.parallelize(Seq(1 -> 2.0)))', 'rdd[Tuple[Int, Tuple[String, Double]]]'],
    ['sc.textFile("in") flatMap { _ split "," } collect ()', 'Array[String]'],
    ['for (line <- sc.textFile("in") if line.nonEmpty) yield line.length', 'rdd[Int]'],
    ['sc.broadcast(Map("a" -> 1)).value("a")', 'Int'],
    ['spark.read.csv("in").groupBy("a").count()', 'dataset[org.apache.spark.sql.Row]'],
    ['spark.read.csv("in").count()', 'Long'],
    ['Seq(1).toDF("a")("a")', 'column'],
    ['ssc.socketTextStream("host", 1).count()', 'dstream[Long]'],
    ['List("a").map(_.length).groupBy(identity).size', 'Int'],
    ['somewhere.textFile("in")', '?'],
  ];
  for (const [code, type] of types) {
    it(`gives ${code} the type ${type}`, async () => {
      assert.equal(typeText((await modelOf(`val it = ${code}`)).value('it').type), type);
    });
  }

  it("types a callback's parameters from the helper's signature", async () => {
    const { value } = await modelOf(`
      def withSession(work: org.apache.spark.sql.SparkSession => Unit): Unit = ???
      withSession { session => val rows = session.table("t") }`);
    assert.equal(value('rows').kind, 'dataset');
  });

  it("knows what an ML stage's transform gives", async () => {
    const { value } = await modelOf(`
      import org.apache.spark.ml.feature.Tokenizer
      val words = new Tokenizer().transform(spark.table("t"))`);
    assert.equal(value('words').kind, 'dataset');
  });

  it('resolves imports and aliases in annotations', async () => {
    const { value } = await modelOf(`
      import org.apache.spark.rdd.{RDD => Distributed}
      type Lines = Distributed[String]
      def run(lines: Lines) = ()`);
    assert.equal(typeText(value('lines').type), 'rdd[String]');
  });

  it("does not take a class or an sc of the file's own for Spark's", async () => {
    const { value } = await modelOf(`
      class RDD[T]
      def run(own: RDD[Int]) = { val sc = new java.util.Scanner("x"); val read = sc.textFile("in") }`);
    assert.deepEqual([value('own').kind, value('read').kind], ['instance', 'unknown']);
  });

  it("leaves Scio's sc alone", async () => {
    const { model } = await modelOf('import com.spotify.scio._\nval lines = sc.textFile("in")');
    assert.deepEqual(model.data, []);
  });

  it('folds constants, whatever their order in the file', async () => {
    const { value } = await modelOf(`
      object Job { val key = s"spark.\${Keys.area}" + ".memory"; val half = Keys.rounds / 2; val open = sc.appName + "x" }
      object Keys { val area = "executor"; val rounds = 7 }`);
    assert.deepEqual(
      ['key', 'half', 'open'].map((name) => value(name).constant),
      ['spark.executor.memory', 3, undefined],
    );
  });

  it('forgets a constant that a branch or a helper may change', async () => {
    const { value } = await modelOf(`
      var a = 1; var b = 1; var c = 1
      def bump(): Unit = b = 2
      if (sc.isLocal) a = 2
      bump()
      val (x, y, z) = (a, b, c)`);
    assert.deepEqual(
      ['x', 'y', 'z'].map((name) => value(name).constant),
      [undefined, undefined, 1],
    );
  });

  it('follows a chain of ten thousand calls', async () => {
    const { model } = await modelOf(`val it = sc.textFile("in")${'.map(_.trim)'.repeat(10_000)}`);
    assert.equal(model.data.length, 10_001);
  });
});

describe('the name of a collection', () => {
  for (const [line, expected] of [
    ['import scala.collection.mutable._', true],
    ['import scala.collection.{Map, Set}', true],
    ['import scala.collection.mutable.{HashSet => Set}', true],
    ['import scala.collection.{Set => AnySet}', true],
    ['def ids: collection.Set[Int] = ???', true],
    ['import scala.collection.mutable.ArrayBuffer', false],
    ['import scala.collection.immutable._', false],
    ['// import scala.collection.Set', false],
  ] as const) {
    it(`${expected ? 'may mean another' : 'means the usual'} kind after ${line}`, async () => {
      const { model } = await modelOf(`${line}\nval lines = sc.textFile("in")`);
      assert.equal(mayBeOtherCollection(model, 'Set'), expected);
    });
  }
});
