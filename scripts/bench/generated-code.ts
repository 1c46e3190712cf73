function repeated(count: number, piece: (index: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join(separator);
}

function job(body: string): string {
  return `import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object Generated {
  def run(spark: SparkSession): Unit = {
    val step0 = spark.read.parquet("events")
${body}
  }
}
`;
}

/** The shapes that generated Spark code takes, each at any size. */
export const GENERATED_CODE: Readonly<Record<string, (size: number) => string>> = {
  'statements in one method': (size) =>
    job(
      repeated(
        size,
        (index) =>
          `    val step${index + 1} = step${index}.filter(col("c${index}") > 0)${index % 50 === 49 ? `\n    step${index + 1}.write.parquet("out${index}")` : ''}`,
        '\n',
      ),
    ),
  'calls in one chain': (size) =>
    job(
      `    step0\n${repeated(size, (index) => `      .withColumn("c${index}", lit(${index}))`, '\n')}\n      .write.parquet("out")`,
    ),
  'terms in one expression': (size) =>
    job(`    step0.filter(${repeated(size, (index) => `col("id") === ${index}`, ' ||\n      ')}).show()`),
};
