import { readsColumns, readsFiles, rowsOf, writes, type RowGroup } from './rows';

const reader: RowGroup[] = [
  ['format option options schema', 'self'],
  ['load csv json xml text', 'dataset', readsFiles],
  ['textFile', 'dataset', { element: 'String', traits: ['fileSource'] }],
  ['parquet orc table', 'dataset', readsColumns],
];

// prettier-ignore
const writer: RowGroup[] = [
  ['mode format option options partitionBy bucketBy sortBy clusterBy', 'self'],
  ['save saveAsTable insertInto parquet orc csv json xml text jdbc', 'Unit', writes],
  // DataFrameWriterV2
  ['using tableProperty partitionedBy', 'self'],
  ['create replace createOrReplace append overwrite overwritePartitions', 'Unit', writes],
  // MergeIntoWriter and its clauses
  [`whenMatched whenNotMatched whenNotMatchedBySource update updateAll insert insertAll delete
    withSchemaEvolution`, 'self'],
  ['merge', 'Unit', writes],
];

const streamWriter: RowGroup[] = [
  ['outputMode format option options partitionBy clusterBy queryName trigger foreach', 'self'],
  ['foreachBatch', 'self', { runs: 'batch', input: 'batch' }],
  ['start toTable', 'other', writes],
];

export const inputOutputRows = [
  ...rowsOf('reader', [...reader, ['jdbc', 'dataset', readsFiles]]),
  ...rowsOf('streamReader', [...reader, ['name', 'self']]),
  ...rowsOf('writer', writer),
  ...rowsOf('streamWriter', streamWriter),
];
