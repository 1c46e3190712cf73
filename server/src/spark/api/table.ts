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

const overloads = new Map<string, ApiRow[]>();
for (const row of apiRows) {
  const key = `${row.receiver} ${row.name}`;
  overloads.set(key, [...(overloads.get(key) ?? []), row]);
}

export function apiMethod(receiver: SparkKind, name: string, shape: CallShape): ApiMethod | undefined {
  return overloads.get(`${receiver} ${name}`)?.find((row) => row.when?.(shape) ?? true);
}
