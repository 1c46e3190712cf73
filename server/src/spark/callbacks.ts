import type { RunsOn } from './api/method';

const JAVA_FUNCTION =
  /^(?:org\.apache\.spark\.api\.java\.function\.)?(MapPartitions|ForeachPartition|Map|FlatMap|Filter|Foreach)Function$/;

/** Where Spark runs a method that a class with these parents implements for it. */
export function callbackRuns(parents: readonly string[], method: string): RunsOn | undefined {
  if (parents.includes('org.apache.spark.sql.ForeachWriter')) {
    if (method === 'process') return 'record';
    return method === 'open' || method === 'close' ? 'partition' : undefined;
  }
  const implemented =
    method === 'call'
      ? parents.find((parent) => parent.startsWith('org.apache.spark.') && JAVA_FUNCTION.test(parent))
      : undefined;
  if (implemented === undefined) return undefined;
  return implemented.includes('Partition') ? 'partition' : 'record';
}
