const IMPORTS = 'import org.apache.spark.SparkContext\nimport org.apache.spark.rdd.RDD\n\n';

export const GROUPING = 'group-by-key-aggregate';
export const CONNECTION = 'connection-per-record';

/** One finding, with a safe fix. */
export const TOTALS = `${IMPORTS}object Totals {
  def of(sales: RDD[(String, Long)]): RDD[(String, Long)] =
    sales.groupByKey().mapValues(_.sum)
}
`;

/** Two findings of one rule, and one of another whose related locations are the two actions. */
export const REPORT = `${IMPORTS}object Report {
  def sums(sales: RDD[(String, Long)]) = sales.groupByKey().mapValues(_.sum)
  def peaks(loads: RDD[(String, Int)]) = loads.groupByKey().mapValues(_.max)

  def run(sc: SparkContext): Unit = {
    val words = sc.textFile("in").flatMap(_.split(" "))
    println(words.count())
    words.saveAsTextFile("out")
  }
}
`;

/** Has a finding only while `Store.handle` opens a connection. */
export const EXPORT = `${IMPORTS}object Export {
  def run(rows: RDD[String]): Unit = rows.foreach { row => Store.handle(row) }
}
`;

export const OPENS = 'java.sql.DriverManager.getConnection("jdbc:h2:mem:").nativeSQL(row)';
export const store = (body: string) => `object Store {\n  def handle(row: String): Unit = ${body}\n}\n`;

/** One misspelt key. */
export const SUBMIT = `#!/bin/bash
spark-submit --class shop.Revenue \\
  --conf spark.sql.shufle.partitions=400 \\
  shop.jar
`;

/** One value in the wrong unit, and an executor with 9,686 MiB of storage memory. */
export const DEFAULTS = `spark.executor.memory 20g
spark.memory.fraction 0.8
spark.memory.storageFraction 0.6
spark.locality.wait 6
`;

/** One shuffle that two jobs share, a Dataset join, and a method that runs no job. */
export const WORDS = `${IMPORTS}object Words {
  def tally(sc: SparkContext): Unit = {
    val pairs = sc.textFile("in").map(word => (word, 1))
    val counts = pairs.reduceByKey(_ + _).cache()
    println(counts.count())
    counts.saveAsTextFile("out")
  }

  def enrich(spark: org.apache.spark.sql.SparkSession): Unit =
    spark.table("words").join(spark.table("stems"), "word").write.parquet("stemmed")

  def idle(): Int = List(1).map(_ + 1).sum
}
`;
