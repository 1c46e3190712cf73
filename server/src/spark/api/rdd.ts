import type { Trait } from './method';
import { inspects, mergesElements, mergesValues, perPartition, perRecord, perValue, rowsOf } from './rows';
import { withArguments, writes, type RowGroup } from './rows';

const narrow: Trait[] = ['keepsPartitions'];
const inPlace: Trait[] = ['keepsPartitions', 'keepsPartitioner'];
const combines = { shuffle: 'unlessPartitioned', traits: ['byKey', 'aggregates'] } as const;
const joinsByKey = { shuffle: 'unlessPartitioned', traits: ['byKey', 'joins'] } as const;
const sorts = { job: 'preparatory', shuffle: 'always', element: 'same' } as const;

// prettier-ignore
const narrowTransformations: RowGroup[] = [
  ['map', 'rdd', { ...perRecord, element: 'result', traits: narrow }],
  ['flatMap', 'rdd', { ...perRecord, element: 'flatResult', traits: narrow }],
  ['collect', 'rdd', { when: withArguments, ...perRecord, element: 'result', traits: ['filters', ...narrow] }],
  ['filter', 'rdd', { ...perRecord, element: 'same', traits: ['filters', ...inPlace] }],
  ['filterByRange', 'rdd', { element: 'same', traits: ['filters', 'byKey'] }],
  ['keyBy', 'rdd', { ...perRecord, element: 'keyedByResult', traits: narrow }],
  ['mapValues', 'rdd', { ...perValue, element: 'valueResult', traits: inPlace }],
  ['flatMapValues', 'rdd', { ...perValue, element: 'flatValueResult', traits: inPlace }],
  ['keys', 'rdd', { element: 'keys', traits: narrow }],
  ['values', 'rdd', { element: 'values', traits: narrow }],
  ['mapPartitions', 'rdd', { ...perPartition, element: 'flatResult', traits: narrow }],
  ['mapPartitionsWithIndex mapPartitionsWithSplit mapPartitionsWithInputSplit', 'rdd',
    { runs: 'partition', input: 'indexAndIterator', element: 'flatResult', traits: narrow }],
  ['zipPartitions', 'rdd', { runs: 'partition', element: 'flatResult', traits: narrow }],
  ['glom zip mapPartitionsWithEvaluator zipPartitionsWithEvaluator', 'rdd', { traits: narrow }],
  ['pipe', 'rdd', { element: 'String', traits: narrow }],
  ['zipWithIndex', 'rdd', { job: 'preparatory', element: 'indexed', traits: narrow }],
  ['zipWithUniqueId', 'rdd', { element: 'indexed', traits: narrow }],
  ['sample sampleByKey', 'rdd', { element: 'same', traits: ['random', ...inPlace] }],
  ['sampleByKeyExact', 'rdd', { job: 'preparatory', element: 'same', traits: ['random', ...inPlace] }],
  ['randomSplit', 'rdds', { element: 'same', traits: ['random', ...inPlace] }],
  ['union ++', 'rdd', { element: 'same', traits: ['unions'] }],
  ['cartesian', 'rdd', { traits: ['crosses'] }],
  ['toJavaRDD', 'rdd', { element: 'same', traits: ['relabels', ...inPlace] }],
  ['toDF', 'dataset', { element: 'Row', traits: ['relabels', ...narrow] }],
  ['toDS', 'dataset', { element: 'same', traits: ['relabels', ...narrow] }],
];

// prettier-ignore
const wideTransformations: RowGroup[] = [
  ['repartition', 'rdd', { shuffle: 'always', element: 'same', traits: ['repartitions'] }],
  ['coalesce', 'rdd', { when: ({ flag }) => flag === true, shuffle: 'always', element: 'same', traits: ['repartitions'] }],
  ['coalesce', 'rdd', { element: 'same', traits: ['repartitions'] }],
  ['partitionBy', 'rdd', { shuffle: 'unlessPartitioned', element: 'same', traits: ['repartitions', 'byKey'] }],
  ['repartitionAndSortWithinPartitions', 'rdd', { shuffle: 'unlessPartitioned', element: 'same', traits: ['byKey'] }],
  ['distinct', 'rdd', { shuffle: 'unlessPartitioned', element: 'same', traits: ['deduplicates'] }],
  ['sortBy', 'rdd', { ...sorts, ...perRecord, traits: ['sorts'] }],
  ['sortByKey', 'rdd', { ...sorts, traits: ['sorts', 'byKey'] }],
  ['groupBy', 'rdd', { shuffle: 'always', ...perRecord, element: 'groupsByResult', traits: ['groups'] }],
  ['groupByKey', 'rdd', { shuffle: 'unlessPartitioned', element: 'groups', traits: ['groups', 'byKey'] }],
  ['reduceByKey foldByKey', 'rdd', { ...combines, ...mergesValues, element: 'same' }],
  ['aggregateByKey combineByKey combineByKeyWithClassTag', 'rdd', { ...combines, runs: 'merge', element: 'sameKey' }],
  ['countApproxDistinctByKey', 'rdd', { ...combines, element: 'sameKey' }],
  ['join', 'rdd', { ...joinsByKey, element: 'joined' }],
  ['leftOuterJoin rightOuterJoin fullOuterJoin cogroup groupWith', 'rdd', { ...joinsByKey, element: 'sameKey' }],
  ['subtractByKey', 'rdd', { ...joinsByKey, element: 'same' }],
  ['subtract intersection', 'rdd', { shuffle: 'always', element: 'same', traits: ['joins'] }],
];

// prettier-ignore
const actions: RowGroup[] = [
  ['collect toArray', 'collection', { job: 'full', element: 'same', traits: ['collects'] }],
  ['collectAsMap', 'map', { job: 'full', element: 'same', traits: ['collects'] }],
  ['toLocalIterator', 'iterator', { job: 'full', element: 'same', traits: ['collects'] }],
  ['take', 'collection', { job: 'partial', element: 'same', traits: ['collects', 'limits'] }],
  ['first', 'element', { job: 'partial', element: 'same', traits: ['collects', 'limits'] }],
  ['isEmpty', 'Boolean', { job: 'partial' }],
  ['top takeOrdered', 'collection', { job: 'full', element: 'same', traits: ['collects', 'limits'] }],
  ['takeSample', 'collection', { job: 'full', element: 'same', traits: ['collects', 'limits', 'random'] }],
  ['lookup', 'collection', { job: 'full', element: 'values', traits: ['collects', 'byKey', 'filters'] }],
  ['foreach', 'Unit', { job: 'full', ...perRecord }],
  ['foreachPartition', 'Unit', { job: 'full', ...perPartition }],
  ['reduce fold treeReduce', 'element', { job: 'full', ...mergesElements, element: 'same', traits: ['aggregates'] }],
  ['aggregate treeAggregate', 'other', { job: 'full', runs: 'merge', traits: ['aggregates'] }],
  ['max min', 'element', { job: 'full', element: 'same', traits: ['aggregates'] }],
  ['count countApproxDistinct', 'Long', { job: 'full', traits: ['aggregates'] }],
  ['sum mean variance stdev sampleStdev sampleVariance popStdev popVariance', 'Double',
    { job: 'full', traits: ['aggregates'] }],
  ['stats histogram countApprox sumApprox meanApprox countByValueApprox countByKeyApprox', 'other',
    { job: 'full', traits: ['aggregates'] }],
  ['countByValue', 'map', { job: 'full', shuffle: 'always', traits: ['aggregates'] }],
  ['countByKey', 'map', { job: 'full', ...combines }],
  ['reduceByKeyLocally', 'map', { job: 'full', ...mergesValues, element: 'same', traits: ['aggregates', 'byKey'] }],
  [`saveAsTextFile saveAsObjectFile saveAsSequenceFile saveAsHadoopFile saveAsHadoopDataset saveAsNewAPIHadoopFile
    saveAsNewAPIHadoopDataset`, 'Unit', writes],
  ['countAsync', 'other', { job: 'full', traits: ['aggregates'] }],
  ['collectAsync', 'other', { job: 'full', traits: ['collects'] }],
  ['takeAsync', 'other', { job: 'partial', traits: ['collects', 'limits'] }],
  ['foreachAsync', 'other', { job: 'full', ...perRecord }],
  ['foreachPartitionAsync', 'other', { job: 'full', ...perPartition }],
];

const stateAndMetadata: RowGroup[] = [
  ['cache persist', 'self', { traits: ['persists'] }],
  ['unpersist', 'self', { traits: ['unpersists'] }],
  ['checkpoint', 'Unit', { traits: ['checkpoints'] }],
  ['localCheckpoint', 'self', { traits: ['checkpointsLocally'] }],
  ['setName withResources', 'self'],
  ['sparkContext context', 'context', inspects],
  ['getNumPartitions id', 'Int', inspects],
  ['isCheckpointed', 'Boolean', inspects],
  ['name toDebugString toString', 'String', inspects],
  ['partitions partitioner dependencies getStorageLevel getCheckpointFile getResourceProfile', 'other', inspects],
];

/** What VertexRDD and EdgeRDD add. */
const graphParts: RowGroup[] = [
  ['innerJoin leftJoin innerZipJoin leftZipJoin', 'rdd', { runs: 'record', traits: ['joins'] }],
  ['diff minus', 'rdd', { element: 'same', traits: ['joins'] }],
  ['aggregateUsingIndex', 'rdd', { ...combines, runs: 'merge' }],
  ['reindex reverse reverseRoutingTables withEdges', 'rdd', { element: 'same' }],
];

export const rddRows = rowsOf('rdd', [
  ...narrowTransformations,
  ...wideTransformations,
  ...actions,
  ...stateAndMetadata,
  ...graphParts,
]);
