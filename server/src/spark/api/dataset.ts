import type { CallShape } from './method';
import { inspects, mergesElements, perPartition, perRecord, rowsOf, withArguments, writes } from './rows';
import type { RowGroup } from './rows';

const planned = { shuffle: 'planned' } as const;
const aggregates = { ...planned, element: 'Row', traits: ['aggregates'] } as const;
const statistics = { ...aggregates, traits: ['aggregates', 'wasEager'] } as const;
const firstRows = { job: 'partial', element: 'same', traits: ['collects', 'limits'] } as const;
const notEager = ({ flag }: CallShape): boolean => flag === false;

// prettier-ignore
const transformations: RowGroup[] = [
  [`select withColumn withColumns withColumnRenamed withColumnsRenamed withMetadata drop to unpivot melt`, 'dataset',
    { element: 'Row', traits: ['keepsPartitions'] }],
  ['zipWithIndex', 'dataset', { element: 'Row' }],
  ['explode', 'dataset', { runs: 'record', element: 'Row', traits: ['keepsPartitions'] }],
  ['selectExpr', 'dataset', { element: 'Row', traits: ['takesSql', 'keepsPartitions'] }],
  ['filter where', 'dataset', { ...perRecord, element: 'same', traits: ['filters', 'takesSql', 'keepsPartitions'] }],
  ['map', 'dataset', { ...perRecord, element: 'result', traits: ['keepsPartitions'] }],
  ['flatMap', 'dataset', { ...perRecord, element: 'flatResult', traits: ['keepsPartitions'] }],
  ['mapPartitions', 'dataset', { ...perPartition, element: 'flatResult', traits: ['keepsPartitions'] }],
  ['transform', 'dataset', { runs: 'driver', input: 'batch' }],
  ['toJSON', 'dataset', { element: 'String', traits: ['keepsPartitions'] }],
  ['toDF toSchemaRDD', 'dataset', { element: 'Row', traits: ['relabels', 'keepsPartitions'] }],
  ['as alias hint', 'dataset', { when: withArguments, element: 'same', traits: ['relabels', 'keepsPartitions'] }],
  ['as', 'dataset', { element: 'typeArgument', traits: ['relabels', 'keepsPartitions'] }],
  ['rdd javaRDD toJavaRDD', 'rdd', { element: 'same', traits: ['relabels', 'keepsPartitions'] }],
  ['observe withWatermark sortWithinPartitions', 'dataset', { element: 'same', traits: ['keepsPartitions'] }],
  ['limit', 'dataset', { element: 'same', traits: ['limits'] }],
  ['offset', 'dataset', { element: 'same' }],
  ['sample', 'dataset', { element: 'same', traits: ['random', 'keepsPartitions'] }],
  ['randomSplit', 'datasets', { element: 'same', traits: ['random', 'keepsPartitions'] }],
  ['randomSplitAsList', 'other', { traits: ['random'] }],
  ['union unionAll unionByName', 'dataset', { element: 'same', traits: ['unions'] }],
  ['join lateralJoin', 'dataset', { ...planned, element: 'Row', traits: ['joins'] }],
  ['joinWith', 'dataset', { ...planned, traits: ['joins'] }],
  ['crossJoin', 'dataset', { element: 'Row', traits: ['crosses'] }],
  ['intersect intersectAll except exceptAll', 'dataset', { ...planned, element: 'same', traits: ['joins'] }],
  ['distinct dropDuplicates dropDuplicatesWithinWatermark', 'dataset',
    { ...planned, element: 'same', traits: ['deduplicates'] }],
  ['sort orderBy', 'dataset', { ...planned, element: 'same', traits: ['sorts'] }],
  ['repartition repartitionByRange repartitionById', 'dataset',
    { shuffle: 'always', element: 'same', traits: ['repartitions'] }],
  ['coalesce', 'dataset', { element: 'same', traits: ['repartitions'] }],
  ['agg', 'dataset', aggregates],
  ['describe summary', 'dataset', statistics],
  ['transpose', 'dataset', { job: 'preparatory', element: 'Row' }],
  ['groupBy rollup cube groupingSets', 'grouped'],
  ['groupByKey', 'keyed', { ...perRecord, element: 'same' }],
  ['na', 'naFunctions', { traits: ['relabels'] }],
  ['stat', 'statFunctions', { traits: ['relabels'] }],
];

// prettier-ignore
const actions: RowGroup[] = [
  ['collect collectAsList', 'collection', { job: 'full', element: 'same', traits: ['collects'] }],
  ['toLocalIterator', 'iterator', { job: 'full', element: 'same', traits: ['collects'] }],
  ['head', 'collection', { when: withArguments, ...firstRows }],
  ['head first', 'element', firstRows],
  ['take takeAsList tail', 'collection', firstRows],
  ['show', 'Unit', { job: 'partial', traits: ['displays', 'limits'] }],
  // Spark 4.3 starts a task on every partition for it, and 3.5 only on the first.
  ['isEmpty', 'Boolean', { job: 'partial' }],
  ['count', 'Long', { job: 'full', traits: ['aggregates'] }],
  ['reduce', 'element', { job: 'full', ...mergesElements, element: 'same', traits: ['aggregates'] }],
  ['foreach', 'Unit', { job: 'full', ...perRecord }],
  ['foreachPartition', 'Unit', { job: 'full', ...perPartition }],
  ['save saveAsTable saveAsParquetFile insertInto insertIntoJDBC createJDBCTable', 'Unit', writes],
];

// prettier-ignore
const stateAndMetadata: RowGroup[] = [
  ['cache persist', 'self', { traits: ['persists'] }],
  ['unpersist', 'self', { traits: ['unpersists'] }],
  ['checkpoint', 'dataset', { when: notEager, element: 'same', traits: ['checkpoints', 'keepsPartitions'] }],
  ['checkpoint', 'dataset', { job: 'full', element: 'same', traits: ['checkpoints', 'keepsPartitions'] }],
  ['localCheckpoint', 'dataset', { when: notEager, element: 'same', traits: ['checkpointsLocally', 'keepsPartitions'] }],
  ['localCheckpoint', 'dataset', { job: 'full', element: 'same', traits: ['checkpointsLocally', 'keepsPartitions'] }],
  ['createTempView createOrReplaceTempView createGlobalTempView createOrReplaceGlobalTempView registerTempTable', 'Unit',
    { traits: ['view'] }],
  ['write writeTo mergeInto', 'writer', { traits: ['relabels'] }],
  ['writeStream', 'streamWriter', { element: 'same', traits: ['relabels'] }],
  ['apply col colRegex metadataColumn', 'column', inspects],
  ['scalar exists', 'column'],
  ['columns', 'columnNames', inspects],
  ['sparkSession sqlContext', 'session', inspects],
  ['printSchema explain', 'Unit', inspects],
  ['isLocal isStreaming sameSemantics', 'Boolean', inspects],
  ['semanticHash', 'Int', inspects],
  ['toString', 'String', inspects],
  ['schema dtypes inputFiles storageLevel queryExecution encoder', 'other', inspects],
];

const grouped: RowGroup[] = [
  ['agg count sum avg mean min max', 'dataset', aggregates],
  // Without a list of values, Spark runs a job to find them.
  ['pivot', 'grouped', { when: ({ argumentCount }) => argumentCount < 2, job: 'preparatory' }],
  ['pivot', 'grouped'],
  ['as', 'keyed'],
];

const wholeGroups = { ...planned, runs: 'record', input: 'keyAndIterator', traits: ['groups'] } as const;

const keyed: RowGroup[] = [
  ['agg count', 'dataset', { ...planned, traits: ['aggregates'] }],
  ['reduceGroups', 'dataset', { ...planned, ...mergesElements, traits: ['aggregates'] }],
  ['mapGroups mapGroupsWithState', 'dataset', { ...wholeGroups, element: 'result' }],
  ['flatMapGroups flatMapSortedGroups flatMapGroupsWithState', 'dataset', { ...wholeGroups, element: 'flatResult' }],
  ['transformWithState', 'dataset', { ...planned, traits: ['groups'] }],
  ['cogroup cogroupSorted', 'dataset', { ...planned, runs: 'record', element: 'flatResult', traits: ['joins'] }],
  ['keys', 'dataset', { ...planned, traits: ['deduplicates'] }],
  ['mapValues', 'keyed', { ...perRecord, element: 'result' }],
  ['keyAs', 'keyed', { element: 'same', traits: ['relabels'] }],
];

const naFunctions: RowGroup[] = [
  ['drop', 'dataset', { element: 'Row', traits: ['filters', 'keepsPartitions'] }],
  ['fill replace', 'dataset', { element: 'Row', traits: ['keepsPartitions'] }],
];

const statFunctions: RowGroup[] = [
  ['approxQuantile bloomFilter countMinSketch', 'other', { job: 'full', traits: ['aggregates'] }],
  ['corr cov', 'Double', { job: 'full', traits: ['aggregates'] }],
  ['crosstab', 'dataset', { job: 'preparatory', ...statistics }],
  ['freqItems', 'dataset', statistics],
  ['sampleBy', 'dataset', { element: 'Row', traits: ['random', 'keepsPartitions'] }],
];

export const datasetRows = [
  ...rowsOf('dataset', [...transformations, ...actions, ...stateAndMetadata]),
  ...rowsOf('grouped', grouped),
  ...rowsOf('keyed', keyed),
  ...rowsOf('naFunctions', naFunctions),
  ...rowsOf('statFunctions', statFunctions),
];
