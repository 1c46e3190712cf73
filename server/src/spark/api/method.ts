/** The kinds of Spark value that have methods in the API table. */
export type SparkKind =
  | 'context'
  | 'session' // also SQLContext and HiveContext
  | 'streamingContext'
  | 'builder'
  | 'conf'
  | 'runtimeConf'
  | 'catalog'
  | 'udfRegistry'
  | 'rdd' // with the pair, ordered, numeric and async functions
  | 'dataset'
  | 'grouped' // RelationalGroupedDataset
  | 'keyed' // KeyValueGroupedDataset
  | 'naFunctions'
  | 'statFunctions'
  | 'dstream'
  | 'graph'
  | 'column'
  | 'window'
  | 'udf'
  | 'reader'
  | 'writer'
  | 'streamReader'
  | 'streamWriter'
  | 'broadcast'
  | 'accumulator';

export type Result =
  | SparkKind
  | 'self' // the very object it was called on
  | 'datasets' // an array of them, as from randomSplit
  | 'rdds'
  | 'collection' // a local Array or Seq of elements
  | 'map'
  | 'iterator'
  | 'element'
  | 'columnNames'
  | 'hadoopConf'
  | 'Long'
  | 'Int'
  | 'Double'
  | 'Boolean'
  | 'String'
  | 'Unit'
  | 'other';

/** `merge` is executor code that combines two values; `batch` is driver code, once per micro-batch. */
export type RunsOn = 'record' | 'partition' | 'merge' | 'batch' | 'driver';

/** What a function argument is given. */
export type FunctionInput =
  | 'element'
  | 'value' // a pair's second half
  | 'twoElements'
  | 'twoValues'
  | 'iterator'
  | 'indexAndIterator'
  | 'keyAndIterator'
  | 'batch'; // the RDD or Dataset first, then perhaps a time or an id

/** How the result's element type follows from the receiver's, T or (K, V), and from the function's result R. */
export type ElementRule =
  | 'same'
  | 'result' // R
  | 'flatResult' // an element of R
  | 'valueResult' // (K, R)
  | 'flatValueResult' // (K, an element of R)
  | 'groups' // (K, Iterable[V])
  | 'groupsByResult' // (R, Iterable[T])
  | 'keyedByResult' // (R, T)
  | 'keys'
  | 'values'
  | 'joined' // (K, (V, W))
  | 'sameKey' // (K, unknown)
  | 'indexed' // (T, Long)
  | 'argument' // an element of the first argument, as for parallelize
  | 'typeArgument' // as for `as[T]` and `emptyRDD[T]`
  | 'String'
  | 'Long'
  | 'Row';

export type Trait =
  | 'persists'
  | 'unpersists'
  | 'checkpoints' // needs a checkpoint directory
  | 'checkpointsLocally'
  | 'localSource' // from driver memory: parallelize, range, createDataFrame, emptyRDD
  | 'fileSource' // reads files, a table or a stream
  | 'columnarSource' // parquet, orc, table
  | 'reusesRecords' // a Hadoop reader, which may refill one object for every record
  | 'receives' // a stream whose input is stored as it arrives
  | 'knowsCount' // a Kafka source, whose RDDs work out their count from offsets
  | 'givesConsumerRecords' // which cannot be serialized, so Spark logs an error when they are persisted
  | 'cachesInput' // persists what it has parsed, unless it is told the number of features
  | 'wasEager' // older releases compute it when it is called, and keep its few rows on the driver
  | 'query' // `sql`
  | 'view' // registers the receiver under a name
  | 'relabels' // no work: toDF, as, alias, hint, rdd, toJavaRDD, vertices, edges
  | 'filters'
  | 'limits' // bounds the number of rows
  | 'random' // sample, randomSplit
  | 'aggregates' // fewer records out than in, by combining them
  | 'groups' // gathers whole groups
  | 'deduplicates'
  | 'joins' // also cogroup, intersect, except and subtract
  | 'crosses'
  | 'unions'
  | 'sorts' // a global sort
  | 'repartitions' // only moves records: repartition, partitionBy, coalesce
  | 'byKey' // works on a pair's key
  | 'keepsPartitions' // as many partitions as the receiver
  | 'keepsPartitioner'
  | 'stateful' // a windowed or stateful DStream, which Spark persists
  | 'collects' // brings elements to the driver
  | 'displays' // show
  | 'writes'
  | 'takesSql' // a string argument is SQL: sql, filter, where, selectExpr
  | 'inspects'; // reads only metadata: schema, columns, explain, getNumPartitions

/** One row of the API table. A method with no `job` is lazy. */
export interface ApiMethod {
  readonly receiver: SparkKind;
  readonly name: string;
  readonly returns: Result;
  /** `partial` stops once it has enough records. `preparatory` is a transformation that runs a job when called. */
  readonly job?: 'full' | 'partial' | 'preparatory';
  /** `planned` is a Dataset operation for which Catalyst decides. */
  readonly shuffle?: 'always' | 'unlessPartitioned' | 'planned';
  /** Where its function arguments run. */
  readonly runs?: RunsOn;
  readonly input?: FunctionInput;
  readonly element?: ElementRule;
  readonly traits: readonly Trait[];
}

/** What picks between overloads that behave differently, such as `collect()` and `collect { case … }`. */
export interface CallShape {
  readonly argumentCount: number;
  /** A Boolean constant among the arguments, as in `coalesce(4, shuffle = true)` and `checkpoint(eager = false)`. */
  readonly flag?: boolean;
}
