import type { Job } from './facts';
import {
  firstOnly,
  goTogether,
  loopRepeating,
  MOST_READS,
  passedUp,
  readsNoRecords,
  runsInTurn,
  withCallers,
} from './job-reads';
import type { Read } from './job-reads';
import { isCheckpointResult, isOpaque } from './lineage';
import type { Model } from './model';
import { isCarriedOn, keepingMarksOf, mayPrecede, unseenCachingOf } from './persistence';
import { isInside, loopsOf, regionsBetween } from './regions';
import type { Loop } from './regions';
import { isKeptShuffle, keepsItself, recomputedWith, repeatedWorkOf } from './repeated-work';
import type { RepeatedWork } from './repeated-work';
import { hasTrait, isData, labelOf } from './values';
import type { Data } from './values';

/** A node that Spark computes more than once. */
export interface Reuse {
  readonly data: Data;
  readonly work: RepeatedWork;
  /** The jobs that compute it, in order. */
  readonly jobs: readonly Job[];
  /** How many of them one run can reach. */
  readonly times: number;
  /** The loop that repeats one of them. */
  readonly loop: Loop | undefined;
}

/** The loop whose later rounds compute a node again, because it is assigned to the variable that it was built from. */
function loopFeeding(data: Data, counted: readonly Read[]): { loop: Loop; jobs: Job[] } | undefined {
  const carried = data.uses
    .map((use) => (use.kind === 'merged' ? use.into : undefined))
    .filter(isData)
    .find(({ next }) => next === data);
  const loop =
    carried && regionsBetween(carried.parents[0] ?? carried, carried).find((region) => region.kind === 'loop');
  if (!carried || !loop || (loop.maxRounds ?? Infinity) < 2) return undefined;
  if (![...recomputedWith(data)].some((each) => !isKeptShuffle(each) && each.parents.includes(carried)))
    return undefined;
  const atTop = carried.jobs.filter(({ action }) => action.job === 'full');
  const jobs = [...atTop, ...counted.map(({ job }) => job)].filter((job) => isInside(job, loop));
  return jobs.length > 0 ? { loop, jobs } : undefined;
}

/** PageRank's ranks: reading them again only maps the values of a shuffle's output. */
function isCheapIterate(data: Data): boolean {
  return (
    isCarriedOn(data) && [...recomputedWith(data)].every((each) => isKeptShuffle(each) || each.step?.input === 'value')
  );
}

function mostTogether(reads: readonly Read[]): number {
  const sizes = reads.map((start) => {
    const group = [start];
    for (const read of reads) if (group.every((member) => goTogether(member, read))) group.push(read);
    return group.length;
  });
  return Math.max(...sizes);
}

function reuseOf(data: Data, reads: readonly Read[]): Reuse | undefined {
  if (data.origin === 'carried' || data.isStreaming || (data.kind !== 'rdd' && data.kind !== 'dataset'))
    return undefined;
  const inTurn = reads.filter(({ job }) => runsInTurn(data, job));
  const mayRepeat = inTurn.length > 1 || isCarriedOn(data) || inTurn.some((read) => loopRepeating(data, read));
  const work = mayRepeat ? repeatedWorkOf(data) : undefined;
  if (!work || isCheapIterate(data)) return undefined;
  const counted = inTurn.filter(({ isPartial }) => !isPartial || work.readsEverything);
  const repeating = counted.filter(
    (read) => loopRepeating(data, read) ?? counted.some((other) => goTogether(read, other)),
  );
  if (repeating.length === 0) {
    const feeding = keepingMarksOf(data).length === 0 ? loopFeeding(data, counted) : undefined;
    return feeding && { data, work, times: 1, ...feeding };
  }
  const loop = repeating.map((read) => loopRepeating(data, read)).find((each) => each !== undefined);
  return { data, work, loop, times: mostTogether(repeating), jobs: [...new Set(repeating.map(({ job }) => job))] };
}

/** The reads that compute a node, and do not find it stored. */
function computing(data: Data, reads: readonly Read[]): readonly Read[] {
  // Storing a node spares nothing until it is read twice.
  if (reads.length < 2 && reads.every(({ job }) => loopsOf(job).length === 0)) return reads;
  const keepers = [...keepingMarksOf(data), ...unseenCachingOf(data)];
  if (keepers.length === 0) return reads;
  const findsMark = ({ job }: Read): boolean => keepers.some((keeper) => mayPrecede(keeper, job));
  return [...reads.filter((read) => !findsMark(read)), ...firstOnly(reads.filter(findsMark), data)];
}

/** Whether the helper that made a node repeats it all by itself, and so is the place to mend it. */
function isHelpersOwn({ data, jobs }: Reuse): boolean {
  return data.isHidden && jobs.filter(({ call }) => call === data.call).length > 1;
}

/** The parameter that stands for a batch, where the batch goes straight to a method that nothing else in the file calls. */
export function parameterFor({ origin, uses: [use, ...others] }: Data): Data | undefined {
  const call = origin === 'batch' && use?.kind === 'argument' && others.length === 0 ? use.call : undefined;
  const body = call?.callee?.body;
  const parameter = body?.parameters[call?.args.findIndex(({ node }) => node === use?.node) ?? 0];
  return body?.callers.length === 1 && isData(parameter) ? parameter : undefined;
}

/** The named nodes nearest the actions that are computed more than once. Each is taken as cached when its ancestors are judged. */
export function reusesIn(model: Model): Reuse[] {
  const reuses: Reuse[] = [];
  const passed = new Map<Data, readonly Read[]>();
  for (const data of model.data.toReversed()) {
    if (data.jobs.length === 0 && data.children.every((child) => !passed.get(child)?.length)) continue;
    const own = data.jobs
      .filter(({ action }) => action.job !== 'preparatory' && action.receiver !== 'dstream')
      .filter((job) => !readsNoRecords(job))
      // In a notebook, a look at the data is not part of the job.
      .filter(({ action }) => !model.file.cells || !hasTrait(action, 'displays'))
      .map((job): Read => ({
        job,
        isPartial: job.action.job === 'partial',
        needs: [job],
        avoids: [],
        once: undefined,
      }));
    const byJob = new Map<Job, Read>();
    for (const read of own) byJob.set(read.job, read);
    for (const child of data.children)
      for (const read of passedUp(passed.get(child) ?? [], child, data)) byJob.set(read.job, read);
    const distinct: Read[] = [];
    byJob.forEach((read) => distinct.push(...withCallers(data, read)));
    const reads = computing(data, distinct.sort((a, b) => a.job.order - b.job.order).slice(0, MOST_READS));
    const isNamed = labelOf(parameterFor(data) ?? data) !== undefined;
    const reuse = isNamed || data.isHidden ? reuseOf(data, reads) : undefined;
    const isMended = reuse !== undefined && (isNamed || isHelpersOwn(reuse));
    if (reuse && isNamed && !isHelpersOwn(reuse)) reuses.push(reuse);
    if (isCheckpointResult(data) && data.step?.job) continue;
    const isOnce =
      isMended ||
      isKeptShuffle(data) ||
      keepsItself(data) ||
      isOpaque(data) ||
      isCheckpointResult(data) ||
      data.kind === 'graph';
    passed.set(data, isOnce ? firstOnly(reads, data) : reads);
  }
  return reuses.reverse();
}
