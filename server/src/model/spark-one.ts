// Signs that code was written for Spark 1.

import type { SparkVersion } from '../spark/version';
import { isMentioned } from '../syntax/skim';
import type { Model } from './model';

export const LAST_SPARK_ONE: SparkVersion = { major: 1, minor: 6 };

const OLD_ENTRY_POINT = /\bnew\s+[\w.]*(?:SQL|Hive)Context\b/;
const SINCE_DATASETS = /SparkSession|Dataset|Encoder|\btoDS\b|\.as\[/;
const REPLACED_IN_TWO = ['SQLContext(', 'HiveContext(', '.accumulator(', 'apache.spark.Logging'];
const NEW_IN_TWO = ['SparkSession', 'longAccumulator', 'AccumulatorV2', 'spark.read', 'spark.sql(', 'spark.table('];

/** Going by this text alone, its DataFrames are not Datasets. */
export function predatesDatasets(text: string): boolean {
  return OLD_ENTRY_POINT.test(text) && !SINCE_DATASETS.test(text);
}

/** The file, or else its project, uses what Spark 2 replaced and nothing that it brought. */
export function isWrittenForSparkOne({ file: { text }, project }: Model): boolean {
  if (NEW_IN_TWO.some((sign) => text.includes(sign))) return false;
  if (REPLACED_IN_TWO.some((sign) => isMentioned(text, sign))) return true;
  return project.mentions(REPLACED_IN_TWO) && !project.mentions(NEW_IN_TWO);
}
