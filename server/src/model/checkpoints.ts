import { isAtLeast, type SparkVersion } from '../spark/version';
import type { Job } from './facts';
import { possibleValues, reachable } from './flow';
import { marksOf } from './lineage';
import type { Model } from './model';
import { leadsTo } from './persistence';
import { alwaysPrecedes, loopsOf, regionsBetween } from './regions';
import { isData } from './values';
import type { Data, Mark, MarkKind } from './values';

export interface MarkedRdd {
  readonly rdd: Data;
  readonly mark: Mark;
}

/** The checkpoint calls that are written on RDDs. */
export function rddCheckpointsIn(model: Model, ...kinds: MarkKind[]): MarkedRdd[] {
  return model.data
    .filter(({ kind }) => kind === 'rdd')
    .flatMap((rdd) =>
      rdd.marks.filter(({ kind, isHidden }) => kinds.includes(kind) && !isHidden).map((mark) => ({ rdd, mark })),
    );
}

/** Spark looks for checkpoints at the end of a blocking job, and a sort or an iterator may start none. */
function looksForCheckpoints({ action }: Job): boolean {
  return (
    action.job !== 'preparatory' &&
    action.returns !== 'iterator' &&
    !/Async$|Approx$|^submitJob$|Approximate/.test(action.name)
  );
}

/** The jobs whose search for checkpoints reaches an RDD. It stops at the first RDD that is marked. */
function jobsVisiting(rdd: Data): Job[] {
  const passesOn = (child: Data): boolean =>
    child.kind === 'rdd' && child.step !== undefined && marksOf(child, 'checkpoint', 'localCheckpoint').length === 0;
  const visitors = reachable([rdd], ({ children }) => children.filter(passesOn));
  return [...visitors].flatMap(({ jobs }) => jobs.filter(looksForCheckpoints)).sort((a, b) => a.order - b.order);
}

/** The job that has already visited an RDD when it is marked. Spark visits each RDD once, so the mark is never seen. */
export function jobBefore({ rdd, mark }: MarkedRdd): Job | undefined {
  if (marksOf(rdd, 'checkpoint', 'localCheckpoint').some((other) => other !== mark && other.order < mark.order))
    return undefined;
  const direct = jobsVisiting(rdd).find((job) => leadsTo(job, mark));
  if (direct ?? (rdd.origin !== 'merge' && rdd.origin !== 'carried')) return direct;
  // What a loop's round has made and computed, marked in the next round or after the loop.
  const rounds = possibleValues(rdd)
    .filter(isData)
    .filter((each) => loopsOf(each).length > 0 && each.marks.every(({ kind }) => kind !== 'checkpoint'));
  const isUnconditional = (made: Data): boolean => regionsBetween(mark, made).every(({ kind }) => kind !== 'branch');
  return rounds
    .filter(isUnconditional)
    .flatMap((made) => jobsVisiting(made).filter((job) => job.region === made.region && alwaysPrecedes(made, job)))[0];
}

/** Whether any file of the project may set a checkpoint directory. */
export function projectMaySetCheckpointDir(model: Model): boolean {
  return model.project.mentions(['setCheckpointDir', 'spark.checkpoint.dir']);
}

export function hasLocalCheckpoint({ kind }: Data, version: SparkVersion): boolean {
  return kind === 'rdd' ? isAtLeast(version, 1, 5) : kind === 'dataset' && isAtLeast(version, 2, 3);
}
