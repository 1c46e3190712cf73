export { CONNECTION, EXPORT, GROUPING, OPENS, REPORT, store, TOTALS } from '../../lsp/harness/sources';

/** `TOTALS` has its finding on this line. */
export const TOTALS_LINE = 6;

/** The call that has a finding, and what the safe fix makes of it. */
export const SLOW_SUM = 'groupByKey().mapValues(_.sum)';
export const FAST_SUM = 'reduceByKey(_ + _)';

export const CLEAN =
  'import org.apache.spark.rdd.RDD\n\nobject Clean {\n  def size(rows: RDD[String]) = rows.count()\n}\n';

/** Its one finding has only an unsafe fix. */
export const NEEDLESS_COMMENT = `// sparkcheck: ignore-file[group-by-key-aggregate]\n${CLEAN}`;
