import fs from 'node:fs';
import path from 'node:path';
import { sparkClasses } from '../../../server/src/spark/api/classes';
import type { ApiMethod, SparkKind } from '../../../server/src/spark/api/method';
import { words } from '../../../server/src/spark/api/rows';
import type { Spark } from '../harness/spark';

/** From a method's name to the classes that its overloads return. */
export type Methods = ReadonlyMap<string, readonly string[]>;

/** The classes whose methods a value of each kind has, through implicit conversions too. */
const namesByKind: Record<SparkKind, string> = {
  context: 'SparkContext',
  session: 'sql.SparkSession sql.SQLContext',
  streamingContext: 'streaming.StreamingContext',
  builder: 'sql.SparkSession.Builder',
  conf: 'SparkConf',
  runtimeConf: 'sql.RuntimeConfig',
  catalog: 'sql.catalog.Catalog',
  udfRegistry: 'sql.UDFRegistration',
  rdd: `rdd.RDD rdd.PairRDDFunctions rdd.OrderedRDDFunctions rdd.DoubleRDDFunctions rdd.AsyncRDDActions
    rdd.SequenceFileRDDFunctions rdd.HadoopRDD sql.DatasetHolder graphx.VertexRDD graphx.EdgeRDD`,
  dataset: 'sql.Dataset',
  grouped: 'sql.RelationalGroupedDataset',
  keyed: 'sql.KeyValueGroupedDataset',
  naFunctions: 'sql.DataFrameNaFunctions',
  statFunctions: 'sql.DataFrameStatFunctions',
  dstream: 'streaming.dstream.DStream streaming.dstream.PairDStreamFunctions streaming.dstream.MapWithStateDStream',
  graph: 'graphx.Graph graphx.GraphOps',
  column: 'sql.Column sql.TypedColumn',
  window: 'sql.expressions.WindowSpec',
  udf: 'sql.expressions.UserDefinedFunction',
  reader: 'sql.DataFrameReader',
  writer: `sql.DataFrameWriter sql.DataFrameWriterV2 sql.MergeIntoWriter sql.WhenMatched sql.WhenNotMatched
    sql.WhenNotMatchedBySource`,
  streamReader: 'sql.streaming.DataStreamReader',
  streamWriter: 'sql.streaming.DataStreamWriter',
  broadcast: 'broadcast.Broadcast',
  accumulator: 'util.AccumulatorV2 util.LongAccumulator util.DoubleAccumulator util.CollectionAccumulator',
};

export const kinds = Object.keys(namesByKind) as SparkKind[];

export function classesOf(kind: SparkKind): string[] {
  return words(namesByKind[kind]).map((name) => `org.apache.spark.${name}`);
}

const program = fs.readFileSync(path.join(__dirname, 'public-methods.scala'), 'utf8');

/** The public methods of those classes that this Spark has. The name of an object ends in `$`. */
export async function reflect(
  spark: Spark,
  classes: readonly string[],
  jars: readonly string[] = [],
): Promise<Map<string, Methods>> {
  const found = await spark.run<Record<string, Record<string, string[]>>>(program, { classes, jars });
  return new Map(Object.entries(found).map(([name, methods]) => [name, new Map(Object.entries(methods))]));
}

export async function methodsByKind(spark: Spark): Promise<Map<SparkKind, Methods>> {
  const found = await reflect(spark, kinds.flatMap(classesOf));
  const methodsOf = (kind: SparkKind): Methods => {
    const merged = new Map<string, string[]>();
    for (const [name, results] of classesOf(kind).flatMap((owner) => [...(found.get(owner) ?? [])])) {
      merged.set(name, [...(merged.get(name) ?? []), ...results]);
    }
    return merged;
  };
  return new Map(kinds.map((kind) => [kind, methodsOf(kind)]));
}

const primitives = words('Long Int Double Boolean Unit');

/** Rows that return a collection, an element or `other` promise no class. */
export function allowsResult({ receiver, returns }: ApiMethod, resultClass: string): boolean {
  const expected = returns === 'self' ? receiver : returns;
  const kind = kinds.find((candidate) => candidate === expected);
  if (kind) {
    const scalaClass = resultClass.replace(/api\.java\.JavaRDD$/, 'rdd.RDD');
    return sparkClasses.get(scalaClass) === kind || classesOf(kind).includes(scalaClass);
  }
  if (expected === 'String') return resultClass === 'java.lang.String';
  return !primitives.includes(expected) || resultClass === `scala.${expected}`;
}
