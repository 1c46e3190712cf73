import assert from 'node:assert/strict';
import { summarizeFile } from '../../server/src/model/evaluate/summarize-file';
import { loadScalaParser } from '../../server/src/syntax/parser';

/** The first class of some Scala, and a count of the times that its tree was asked for. */
async function summaryOf(text: string) {
  const tree = (await loadScalaParser()).parse(text);
  const reads = { count: 0 };
  const file = summarizeFile({ path: '/Helpers.scala', language: 'scala', text, isTest: false }, () => {
    reads.count++;
    return tree;
  });
  const [first] = file.classes;
  const method = (name: string) => first.member(name)[0].summary();
  return { file, first, reads, method, effects: (name: string) => first.member(name)[0].effects() };
}

describe("a file's summary", () => {
  const OPENS = 'def open() = java.sql.DriverManager.getConnection("url")';

  it('evaluates a member once, when it is first wanted', async () => {
    const { first, reads, method } = await summaryOf(`object Db { ${OPENS}\n def name = "db" }`);
    assert.equal(first.member('absent'), undefined);
    assert.equal(first.member('open')[0].signature.mostArguments, 0);
    assert.equal(reads.count, 1);
    assert.equal(method('name').returns.constant, 'db');
    assert.equal(method('name').returns.constant, 'db');
    assert.equal(reads.count, 2);
  });

  it('gives the same answers in any order', async () => {
    const text = `
      import org.apache.spark.sql._
      object Steps {
        def even(n: Int): Unit = if (n > 0) odd(n - 1) else java.sql.DriverManager.getConnection("url")
        def odd(n: Int): Unit = even(n - 1)
        def register(df: DataFrame) = df.distinct().createTempView("kept")
        def load(spark: SparkSession) = spark.table("kept")
      }`;
    const names = ['even', 'odd', 'register', 'load'];
    const [forwards, backwards] = [await summaryOf(text), await summaryOf(text)];
    const answers = names.map(forwards.method);
    assert.deepEqual(names.toReversed().map(backwards.method).reverse(), answers);
    const effects = names.map(forwards.effects);
    assert.deepEqual(names.toReversed().map(backwards.effects).reverse(), effects);
    assert.deepEqual(
      effects.map((each) => each.some(({ kind }) => kind === 'opens')),
      [true, true, false, false],
    );
  });

  it('evaluates a file of very many definitions only once', async () => {
    const many = Array.from({ length: 2000 }, (_, index) => `def value${index} = ${index}`);
    const { reads, method, effects } = await summaryOf(`object Db { ${OPENS}\n${many.join('\n')} }`);
    assert.deepEqual([method('value7').returns.constant, effects('open')[0].kind], [7, 'opens']);
    assert.equal(reads.count, 2);
  });

  for (const [size, padding] of [
    ['small', ''],
    ['large', `// ${'-'.repeat(70_000)}`],
  ]) {
    it(`keeps the effects of a constructor that its own method calls again, in a ${size} file`, async () => {
      const { first } = await summaryOf(`class Client(url: String) {
        connect()
        def connect(): Unit = if (java.sql.DriverManager.getConnection(url) == null) new Client("spare")
      } ${padding}`);
      assert.ok(first.constructorEffects().some(({ kind }) => kind === 'opens'));
    });
  }

  for (const [name, members] of [
    ['a long chain of helpers', Array.from({ length: 60 }, (_, n) => `def step${n + 1} = step${n}`)],
    ['a long constructor', ['def step60 = step0', ...Array.from({ length: 2000 }, (_, n) => `val v${n} = ${n} + 1`)]],
  ] as const) {
    it(`sees through ${name}`, async () => {
      const { method } = await summaryOf(`object Db { def step0 = "found"\n${members.join('\n')} }`);
      assert.equal(method('step60').returns.constant, 'found');
    });
  }

  it('knows which parameters a method turns into fields', async () => {
    const { first } = await summaryOf('class Row(kept: Int, dropped: Int) { def twice = kept * 2 }');
    assert.deepEqual(
      first.serializedFields().map(({ field }) => field.name),
      ['kept'],
    );
  });

  it('lists the wildcard imports inside methods', async () => {
    const { file } = await summaryOf('package shop\nobject Db { def open() = { import tools._; Pool.get() } }');
    assert.deepEqual(file.prefixes, ['shop', 'tools']);
  });
});
