import { sparkClasses } from './api/classes';
import { columnFunctions } from './api/functions';
import type { ApiMethod, Result, SparkKind } from './api/method';
import { rowOf, words, type Facts } from './api/rows';

const SPARK = 'org.apache.spark';
export const SQL_FUNCTIONS = `${SPARK}.sql.functions`;

const methods = new Map<string, ApiMethod>();
const owners = new Set<string>();

/** The row's `receiver` is the kind whose family the object belongs to. */
function define(ownerNames: string, receiver: SparkKind, names: string, returns: Result, facts?: Facts): void {
  for (const owner of words(ownerNames).map((name) => `${SPARK}.${name}`)) {
    owners.add(owner);
    for (const name of words(names)) methods.set(`${owner}.${name}`, rowOf(receiver, name, returns, facts));
  }
}

const SESSIONS = 'sql.SparkSession sql.classic.SparkSession';
const reads = { traits: ['fileSource'] } as const;
const readsOffsets = { traits: ['fileSource', 'knowsCount'] } as const;
const receives = { traits: ['fileSource', 'receives'] } as const;
define(SESSIONS, 'session', 'builder', 'builder');
define(SESSIONS, 'session', 'active', 'session');
define('sql.SQLContext', 'session', 'getOrCreate', 'session');
define('SparkContext', 'context', 'getOrCreate', 'context');
define('streaming.StreamingContext', 'streamingContext', 'getOrCreate getActiveOrCreate', 'streamingContext', {
  runs: 'driver',
});
define('sql.expressions.Window', 'window', 'partitionBy orderBy rowsBetween rangeBetween', 'window');
define('sql.functions', 'udf', 'udf', 'udf', { runs: 'record' });
define('sql.functions', 'udf', 'udaf', 'udf');
define('sql.functions', 'dataset', 'broadcast', 'dataset', {
  element: 'same',
  traits: ['relabels', 'keepsPartitions'],
});
define('graphx.Graph', 'graph', 'apply fromEdges fromEdgeTuples', 'graph');
define('graphx.impl.GraphImpl', 'graph', 'apply fromExistingRDDs', 'graph');
define('graphx.GraphLoader', 'graph', 'edgeListFile', 'graph', { ...reads, job: 'preparatory' });
define('mllib.util.MLUtils', 'context', 'loadVectors loadLabeledPoints', 'rdd', reads);
define('mllib.util.MLUtils', 'context', 'loadLibSVMFile', 'rdd', { traits: ['fileSource', 'cachesInput'] });
for (const [owner, facts] of [
  ['streaming.kafka.KafkaUtils', readsOffsets],
  ['streaming.kafka010.KafkaUtils', { traits: [...readsOffsets.traits, 'givesConsumerRecords'] }],
] as const) {
  define(owner, 'streamingContext', 'createDirectStream', 'dstream', facts);
  define(owner, 'context', 'createRDD', 'rdd', facts);
}
define('streaming.flume.FlumeUtils', 'streamingContext', 'createStream createPollingStream', 'dstream', receives);
define('streaming.kafka.KafkaUtils', 'streamingContext', 'createStream', 'dstream', receives);

const OTHER_NAMES =
  'sql.Row sql.ForeachWriter storage.StorageLevel HashPartitioner RangePartitioner Partitioner TaskContext graphx.VertexId';
for (const name of words(OTHER_NAMES)) owners.add(`${SPARK}.${name}`);

/** Names that mean little else, so that a notebook or snippet with no imports is still understood. */
const DISTINCTIVE = new Set(
  words(`SparkContext SparkSession SQLContext HiveContext StreamingContext SparkConf RDD DataFrame Dataset DStream
    InputDStream ReceiverInputDStream ForeachWriter StorageLevel HashPartitioner RangePartitioner TaskContext
    LongAccumulator DoubleAccumulator GraphLoader VertexRDD`),
);
const unimported = new Map(
  [...sparkClasses.keys(), ...owners]
    .filter((path) => !path.includes('.classic.'))
    .map((path) => [path.slice(path.lastIndexOf('.') + 1), path] as const)
    .filter(([name]) => DISTINCTIVE.has(name)),
);

export function unimportedSparkName(name: string): string | undefined {
  return unimported.get(name);
}

const AMBIENT_KINDS: ReadonlyMap<string, SparkKind> = new Map([
  ['sc', 'context'],
  ['sparkContext', 'context'],
  ['spark', 'session'],
  ['sparkSession', 'session'],
  ['sqlContext', 'session'],
  ['hiveContext', 'session'],
  ['ssc', 'streamingContext'],
]);

/** What a shell, a notebook or a base class conventionally provides under this name. */
export function ambientKind(name: string): SparkKind | undefined {
  return AMBIENT_KINDS.get(name);
}

/** The objects and classes of Spark's that are not among the kinds of value. */
export const sparkStatics: ReadonlySet<string> = owners;

/** A method of one of Spark's objects, by its qualified name. */
export function staticMethod(qualifiedName: string): ApiMethod | undefined {
  const known = methods.get(qualifiedName);
  if (known || !qualifiedName.startsWith(SQL_FUNCTIONS)) return known;
  const name = qualifiedName.slice(SQL_FUNCTIONS.length + 1);
  if (!columnFunctions.has(name)) return undefined;
  const method = rowOf('column', name, 'column', name === 'expr' ? { traits: ['takesSql'] } : {});
  methods.set(qualifiedName, method);
  return method;
}

/** The rows defined here, without those that `staticMethod` adds for SQL functions. */
export const staticMethods: ReadonlyMap<string, ApiMethod> = new Map(methods);
