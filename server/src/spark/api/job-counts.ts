import type { ApiMethod } from './method';
import { words } from './rows';

/** Why an action may not come to exactly one job with the stages that its lineage shows. */
export interface JobCaveat {
  readonly count: 'one' | 'one or more' | 'at most one' | 'any';
  readonly reason: string;
}

// prettier-ignore
const RDD_CAVEATS: readonly (readonly [names: string, JobCaveat['count'], reason: string])[] = [
  ['take first isEmpty takeAsync', 'one or more', 'It reads one partition, and runs further jobs if that holds too few records.'],
  ['takeSample', 'one or more', 'It counts the records, then samples them in a further job.'],
  ['toLocalIterator', 'one or more', 'It runs one job for each partition.'],
  ['histogram', 'one or more', 'Given a number of buckets, it first runs a job to find the range.'],
  ['treeReduce treeAggregate', 'one', 'With many partitions, it adds shuffles of the partial results.'],
  ['sortBy sortByKey', 'at most one', 'It runs a job at once to sample the keys, unless it sorts into one partition.'],
  ['zipWithIndex', 'at most one', 'It runs a job at once to count the records, unless there is only one partition.'],
];

const byName = new Map(
  RDD_CAVEATS.flatMap(([names, count, reason]) => words(names).map((name) => [name, { count, reason }])),
);

export function jobCaveatOf({ receiver, name, job }: ApiMethod): JobCaveat | undefined {
  if (job === undefined) return undefined;
  switch (receiver) {
    case 'rdd':
      return byName.get(name);
    case 'graph':
      return { count: 'any', reason: 'GraphX decides how many jobs it takes.' };
    case 'dstream':
    case 'streamWriter':
      return { count: 'any', reason: 'It runs for each batch, once the stream has started.' };
    default:
      return { count: 'any', reason: 'Catalyst decides how many jobs and stages it takes.' };
  }
}
