import { columnRows } from './column';
import { datasetRows } from './dataset';
import { dstreamRows } from './dstream';
import { entryPointRows } from './entry-points';
import { graphRows } from './graph';
import { inputOutputRows } from './input-output';
import type { ApiMethod, CallShape, SparkKind } from './method';
import { rddRows } from './rdd';
import type { ApiRow } from './rows';

export const apiRows: readonly ApiRow[] = [
  ...entryPointRows,
  ...rddRows,
  ...datasetRows,
  ...inputOutputRows,
  ...columnRows,
  ...dstreamRows,
  ...graphRows,
];

const rowsByKind = new Map<SparkKind, Map<string, ApiRow[]>>();
for (const row of apiRows) {
  const overloads = rowsByKind.get(row.receiver) ?? new Map<string, ApiRow[]>();
  rowsByKind.set(row.receiver, overloads.set(row.name, [...(overloads.get(row.name) ?? []), row]));
}

export function apiMethod(receiver: SparkKind, name: string, shape: CallShape): ApiMethod | undefined {
  return rowsByKind
    .get(receiver)
    ?.get(name)
    ?.find((row) => row.when?.(shape) ?? true);
}
