import type { SparkKind } from './method';
import { words } from './rows';

/** Classes and type aliases, relative to `org.apache.spark`. */
const namesByKind: Record<SparkKind, string> = {
  context: 'SparkContext',
  session: `sql.SparkSession sql.SQLContext sql.hive.HiveContext sql.classic.SparkSession sql.classic.SQLContext`,
  streamingContext: 'streaming.StreamingContext',
  builder: 'sql.SparkSession.Builder sql.classic.SparkSession.Builder',
  conf: 'SparkConf',
  runtimeConf: 'sql.RuntimeConfig',
  catalog: 'sql.catalog.Catalog',
  udfRegistry: 'sql.UDFRegistration',
  rdd: `rdd.RDD rdd.HadoopRDD rdd.NewHadoopRDD rdd.JdbcRDD rdd.ShuffledRDD rdd.UnionRDD rdd.CoGroupedRDD
    rdd.PartitionPruningRDD graphx.VertexRDD graphx.EdgeRDD`,
  dataset: 'sql.Dataset sql.DataFrame sql.SchemaRDD sql.classic.Dataset sql.classic.DataFrame',
  grouped: 'sql.RelationalGroupedDataset sql.GroupedData',
  keyed: 'sql.KeyValueGroupedDataset',
  naFunctions: 'sql.DataFrameNaFunctions',
  statFunctions: 'sql.DataFrameStatFunctions',
  dstream: `streaming.dstream.DStream streaming.dstream.InputDStream streaming.dstream.ReceiverInputDStream
    streaming.dstream.ConstantInputDStream streaming.dstream.MapWithStateDStream`,
  graph: 'graphx.Graph graphx.impl.GraphImpl',
  column: 'sql.Column sql.ColumnName sql.TypedColumn',
  window: 'sql.expressions.WindowSpec',
  udf: 'sql.expressions.UserDefinedFunction',
  reader: 'sql.DataFrameReader',
  writer: 'sql.DataFrameWriter sql.DataFrameWriterV2 sql.CreateTableWriter sql.MergeIntoWriter',
  streamReader: 'sql.streaming.DataStreamReader',
  streamWriter: 'sql.streaming.DataStreamWriter',
  broadcast: 'broadcast.Broadcast',
  accumulator: `util.AccumulatorV2 util.LongAccumulator util.DoubleAccumulator util.CollectionAccumulator Accumulator
    Accumulable`,
};

/** From a qualified name, such as `org.apache.spark.rdd.RDD`, to the kind of its values. */
export const sparkClasses: ReadonlyMap<string, SparkKind> = new Map(
  Object.entries(namesByKind).flatMap(([kind, names]) =>
    words(names).map((name) => [`org.apache.spark.${name}`, kind as SparkKind] as const),
  ),
);
