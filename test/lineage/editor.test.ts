import assert from 'node:assert/strict';
import { hintsOf } from '../../server/src/engine/lineage/hints';
import { dataHover } from '../../server/src/engine/lineage/hover';
import { analysed } from './analysis';

const HEAD = `import org.apache.spark.rdd.RDD
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
val table = spark.read.parquet("in")
val pairs = sc.parallelize(Seq("a" -> 1))
`;

/** Takes code with its hints written in «», and checks that those are the ones given. */
async function assertHints(expected: string) {
  const text = HEAD + expected.replace(/«.*?»/g, '');
  const hints = hintsOf((await analysed(text)).analysis);
  const shown = hints.reduceRight(
    (all, { offset, label }) => `${all.slice(0, offset)}«${label}»${all.slice(offset)}`,
    text,
  );
  assert.equal(shown, HEAD + expected);
}

/** The hover at the `^`. */
async function hoverIn(marked: string) {
  const text = HEAD + marked;
  return dataHover((await analysed(text.replace('^', ''))).analysis, text.indexOf('^'))?.markdown;
}

describe('hints', () => {
  const cases = {
    'a shuffle, a job and a closure':
      'pairs.reduceByKey(«per record»_ + _)«shuffle».foreachPartition(«per partition»all => ())«job»',
    'no shuffle on data that is partitioned already': 'pairs.groupByKey()«shuffle».groupByKey()',
    'a doubt about a parameter': 'def run(all: RDD[(Int, Int)]) = all.groupByKey()«may shuffle»',
    'calls that both shuffle and run a job': 'pairs.sortByKey()«shuffle»«job»; pairs.countByKey()«shuffle»«job»',
    "Catalyst's choices":
      'table.join(table, "k")«may shuffle».groupBy("k").count()«may shuffle».repartition(2)«shuffle»',
    'a window function':
      'table.withColumn("n", rank().over(Window.orderBy("k")))«may shuffle».withColumn("one", lit(1))',
    'SQL text': 'spark.sql("select k from t group by k")«may shuffle»; spark.sql("select k from t")',
    'a broadcast join': 'table.join(broadcast(table), "k")',
    "a helper's work, at its call":
      'def size(all: RDD[Int]) = all.repartition(1)«shuffle».count()«job»\nsize(pairs.values)«shuffle»«job»',
    'the driver': 'ssc.socketTextStream("h", 1).foreachRDD(«driver»rdd => ())«job»',
    'nothing on local collections': 'Seq(1).map(_ + 1).distinct.groupBy(_ % 2).foreach(println)',
  };
  for (const [title, code] of Object.entries(cases)) it(`show ${title}`, () => assertHints(code));
});

describe('the hover on data', () => {
  it('gives the kind, the source, the cache and the jobs', async () => {
    assert.equal(
      await hoverIn('val su^ms = pairs.reduceByKey(_ + _).cache()\nsums.count()\nsums.collect()'),
      [
        '**`sums`**: `RDD[(String, Int)]`',
        'Comes from `parallelize` (line 5), through 1 step, with 1 shuffle. Cached as `MEMORY_ONLY` (line 6).',
        '- `count` (line 7) computes it\n- `collect` (line 8) reuses earlier work',
      ].join('\n\n'),
    );
  });

  it('does not call a parameter uncached', async () => {
    assert.match(
      await hoverIn('def run(all: RDD[Int]) = a^ll.count()'),
      /from the caller\. Whether it is cached is not known/,
    );
  });

  it('follows a variable to its value at that point', async () => {
    assert.match(
      await hoverIn('var rows = table\nro^ws = rows.distinct()'),
      /`DataFrame`[^]*1 possible shuffle\. Not cached[^]*No job/,
    );
  });

  it('keeps a name as text', async () => {
    assert.match(await hoverIn('val `[x](comm^and:y)` = pairs'), /^\*\*`\[x\]\(command:y\)`\*\*/);
  });

  it('says nothing of other values', async () => {
    assert.equal(await hoverIn('val si^ze = pairs.count()'), undefined);
  });
});
