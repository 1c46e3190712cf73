import type { ApiMethod } from '../../../server/src/spark/api/method';

/** What observe-calls.scala saw of one call. The last two are null unless the call returns an RDD. */
export interface Observation {
  readonly error?: string;
  readonly startsJob: boolean;
  readonly readsAll: boolean;
  readonly shuffles: boolean;
  readonly keepsPartitions: boolean | null;
  readonly keepsPartitioner: boolean | null;
}

/** Catalyst and GraphX shuffle inside many actions, which the table leaves unsaid. */
function expectedShuffle(row: ApiMethod, isPartitioned: boolean): boolean | undefined {
  if (row.shuffle === 'unlessPartitioned') return !isPartitioned;
  if (row.shuffle) return true;
  return row.job && row.receiver !== 'rdd' ? undefined : false;
}

/** Each way in which a row is wrong about a call. */
export function disagreements(row: ApiMethod, seen: Observation, isPartitioned: boolean): string[] {
  if (seen.error) return [seen.error];
  const claims: Partial<Observation> = {
    startsJob: row.job !== undefined,
    readsAll: row.job === 'full' ? true : row.job === 'partial' ? false : undefined,
    shuffles: expectedShuffle(row, isPartitioned),
    keepsPartitions: row.traits.includes('keepsPartitions') || undefined,
    keepsPartitioner: row.traits.includes('keepsPartitioner') || undefined,
  };
  return (Object.keys(claims) as (keyof Observation)[])
    .filter((fact) => claims[fact] !== undefined && seen[fact] !== null && claims[fact] !== seen[fact])
    .map((fact) => `${fact} is ${seen[fact]}, but the table says ${claims[fact]}`);
}
