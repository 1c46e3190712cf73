import { inspects, mergesElements, mergesValues, perPartition, perRecord, perValue, rowsOf, writes } from './rows';

const byKey = { shuffle: 'unlessPartitioned' } as const;
const perBatch = { runs: 'batch', input: 'batch' } as const;

// An output operation's `job` runs once per batch, after the context starts.
// prettier-ignore
export const dstreamRows = rowsOf('dstream', [
  ['map', 'dstream', { ...perRecord, element: 'result', traits: ['keepsPartitions'] }],
  ['flatMap', 'dstream', { ...perRecord, element: 'flatResult', traits: ['keepsPartitions'] }],
  ['filter', 'dstream', { ...perRecord, element: 'same', traits: ['filters', 'keepsPartitions', 'keepsPartitioner'] }],
  ['mapValues', 'dstream', { ...perValue, element: 'valueResult', traits: ['keepsPartitions', 'keepsPartitioner'] }],
  ['flatMapValues', 'dstream', { ...perValue, element: 'flatValueResult', traits: ['keepsPartitions', 'keepsPartitioner'] }],
  ['mapPartitions', 'dstream', { ...perPartition, element: 'flatResult', traits: ['keepsPartitions'] }],
  ['glom', 'dstream', { traits: ['keepsPartitions'] }],
  ['transform transformWith', 'dstream', perBatch],
  ['union', 'dstream', { element: 'same', traits: ['unions'] }],
  ['repartition', 'dstream', { shuffle: 'always', element: 'same', traits: ['repartitions'] }],
  ['reduce', 'dstream', { shuffle: 'always', ...mergesElements, element: 'same', traits: ['aggregates'] }],
  ['count', 'dstream', { shuffle: 'always', element: 'Long', traits: ['aggregates'] }],
  ['countByValue', 'dstream', { shuffle: 'always', element: 'indexed', traits: ['aggregates'] }],
  ['groupByKey', 'dstream', { ...byKey, element: 'groups', traits: ['groups', 'byKey'] }],
  ['reduceByKey', 'dstream', { ...byKey, ...mergesValues, element: 'same', traits: ['aggregates', 'byKey'] }],
  ['combineByKey', 'dstream', { ...byKey, runs: 'merge', element: 'sameKey', traits: ['aggregates', 'byKey'] }],
  ['join', 'dstream', { ...byKey, element: 'joined', traits: ['joins', 'byKey'] }],
  ['leftOuterJoin rightOuterJoin fullOuterJoin cogroup', 'dstream', { ...byKey, element: 'sameKey', traits: ['joins', 'byKey'] }],

  ['window', 'dstream', { element: 'same', traits: ['stateful'] }],
  ['countByWindow', 'dstream', { shuffle: 'always', element: 'Long', traits: ['aggregates', 'stateful'] }],
  ['countByValueAndWindow', 'dstream', { shuffle: 'always', element: 'indexed', traits: ['aggregates', 'stateful'] }],
  ['reduceByWindow', 'dstream', { shuffle: 'always', ...mergesElements, element: 'same', traits: ['aggregates', 'stateful'] }],
  ['groupByKeyAndWindow', 'dstream', { ...byKey, element: 'groups', traits: ['groups', 'byKey', 'stateful'] }],
  ['reduceByKeyAndWindow', 'dstream', { ...byKey, ...mergesValues, element: 'same', traits: ['aggregates', 'byKey', 'stateful'] }],
  ['updateStateByKey', 'dstream', { ...byKey, runs: 'record', element: 'sameKey', traits: ['byKey', 'stateful'] }],
  ['mapWithState', 'dstream', { ...byKey, traits: ['byKey', 'stateful'] }],
  ['stateSnapshots', 'dstream', { traits: ['stateful'] }],

  ['foreachRDD foreach', 'Unit', { job: 'full', ...perBatch }],
  ['print', 'Unit', { job: 'partial', traits: ['displays', 'limits'] }],
  ['saveAsTextFiles saveAsObjectFiles saveAsHadoopFiles saveAsNewAPIHadoopFiles', 'Unit', writes],

  ['cache persist', 'self', { traits: ['persists'] }],
  ['checkpoint', 'self', { traits: ['checkpoints', 'persists'] }],
  ['slice', 'rdds', { element: 'same' }],
  ['context', 'streamingContext', inspects],
  ['slideDuration dependencies', 'other', inspects],
]);
