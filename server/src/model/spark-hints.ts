const SPARK_HINT = /[sS]park|\b(?:sc|ssc|sqlContext|hiveContext|RDD|DataFrame|Dataset|DStream)\b/;

/** A file with no hint can hold a Spark value only through a name that a file with a hint declares. */
export function hintsAtSpark(text: string): boolean {
  return SPARK_HINT.test(text);
}
