import { executorClosureOf } from './execution';
import type { Job } from './facts';
import { isCheckpointResult, isOpaque } from './lineage';
import type { Model } from './model';
import { isCarriedOn, keepingMarksOf, mayPrecede, unseenCachingOf } from './persistence';
import { areExclusive, bodyOf, isInside, regionsBetween } from './regions';
import type { Loop, Place, Region } from './regions';
import { isKeptShuffle, recomputedWith, repeatedWorkOf } from './repeated-work';
import type { RepeatedWork } from './repeated-work';
import { hasTrait, isData, labelOf } from './values';
import type { Data } from './values';
import { ancestors } from '../syntax/walk';

/** A node that Spark computes more than once. */
export interface Reuse {
  readonly data: Data;
  readonly work: RepeatedWork;
  /** The jobs that compute it, in order. */
  readonly jobs: readonly Job[];
  /** The loop that repeats one of them. */
  readonly loop: Loop | undefined;
}

/** One job's way up the lineage to a node. */
interface Read {
  readonly job: Job;
  readonly isPartial: boolean;
  /** The places that must be reached for the job to come this way. */
  readonly needs: readonly Place[];
  /** The arms that must not be taken. */
  readonly avoids: readonly Region[];
  /** The last node on the way that is computed once, however often the job runs. */
  readonly once: Place | undefined;
}

/** Two are enough to know, and a long list of places helps nobody. */
const MOST_READS = 20;

function goTogether(a: Read, b: Read): boolean {
  const rulesOut = (one: Read, other: Read): boolean =>
    one.avoids.some((arm) => other.needs.some((place) => isInside(place, arm)));
  if (a.job === b.job || bodyOf(a.job) !== bodyOf(b.job) || rulesOut(a, b) || rulesOut(b, a)) return false;
  return a.needs.every((first) => b.needs.every((second) => !areExclusive(first, second)));
}

/** Not in a handler, a fallback or a callback, which may well run instead of the other jobs. */
function runsInTurn(data: Data, job: Job): boolean {
  const isAside = (region: Region): boolean =>
    region.kind === 'branch'
      ? region.form === 'catch' || region.form === 'fallback'
      : region.kind === 'closure' && region.runs === 'unknown' && region.parameters.length > 0;
  return !executorClosureOf(job) && !regionsBetween(data, job).some(isAside);
}

function isRetry(loop: Loop, job: Job): boolean {
  const guards = [...ancestors(job.call.node)].filter((node) => node.start > loop.node.start);
  return (
    loop.form === 'while' &&
    guards.some((node) =>
      node.kind === 'try' ? node.cases.length > 0 : node.kind === 'call' && node.name.text === 'Try',
    )
  );
}

function loopRepeating(data: Data, { job, once }: Read): Loop | undefined {
  for (const region of regionsBetween(data, job)) {
    if (region.kind === 'branch' && region.exits) return undefined;
    if (region.kind !== 'loop' || (region.maxRounds ?? Infinity) < 2 || isRetry(region, job)) continue;
    if (!once || isInside(once, region)) return region;
  }
  return undefined;
}

/** The reads that get past a node which only the first job computes. */
function firstOnly(reads: readonly Read[], data: Place): Read[] {
  const firsts: Read[] = [];
  for (const read of reads) if (!firsts.some((first) => goTogether(first, read))) firsts.push(read);
  return firsts.map((read) => ({ ...read, once: data }));
}

/** As a node's reads are seen from one of its parents. */
function passedUp(reads: readonly Read[], child: Data, parent: Data): readonly Read[] {
  if (child.origin === 'carried') return reads.map((read) => ({ ...read, once: parent }));
  if (child.origin === 'merge') {
    // A loop that never runs is no path worth reporting; one that does reads through its carried value.
    if (
      parent.children.some(
        ({ origin, node }) => origin === 'carried' && node.start >= child.node.start && node.end <= child.node.end,
      )
    )
      return [];
    const others = child.parents.filter((other) => other !== parent);
    const arms = others
      .flatMap((other) => regionsBetween(child, other).slice(-1))
      .filter((arm) => !isInside(parent, arm));
    return reads.map((read) => ({ ...read, avoids: [...read.avoids, ...arms].slice(-MOST_READS) }));
  }
  const isLimit = hasTrait(child.step, 'limits');
  if (child.region === parent.region && !isLimit) return reads;
  return reads.map((read) => ({
    ...read,
    isPartial: read.isPartial || isLimit,
    needs: [...read.needs, child].slice(0, MOST_READS),
  }));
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
    return feeding && { data, work, ...feeding };
  }
  const loop = repeating.map((read) => loopRepeating(data, read)).find((each) => each !== undefined);
  return { data, work, loop, jobs: [...new Set(repeating.map(({ job }) => job))] };
}

/** The reads that compute a node, and do not find it stored. */
function computing(data: Data, reads: readonly Read[]): readonly Read[] {
  if (reads.length === 0) return reads;
  const keepers = [...keepingMarksOf(data), ...unseenCachingOf(data)];
  const findsMark = ({ job }: Read): boolean => keepers.some((keeper) => mayPrecede(keeper, job));
  return [...reads.filter((read) => !findsMark(read)), ...firstOnly(reads.filter(findsMark), data)];
}

/** Whether the helper that made a node repeats it all by itself, and so is the place to mend it. */
function isHelpersOwn({ data, jobs }: Reuse): boolean {
  return data.isHidden && jobs.filter(({ call }) => call === data.call).length > 1;
}

/** The named nodes nearest the actions that are computed more than once. Each is taken as cached when its ancestors are judged. */
export function reusesIn(model: Model): Reuse[] {
  const reuses: Reuse[] = [];
  const passed = new Map<Data, readonly Read[]>();
  for (const data of model.data.toReversed()) {
    const own = data.jobs
      .filter(({ action }) => action.job !== 'preparatory' && action.receiver !== 'dstream')
      // In a notebook, a look at the data is not part of the job.
      .filter(({ action }) => !model.file.cells || !hasTrait(action, 'displays'))
      .map((job): Read => ({
        job,
        isPartial: job.action.job === 'partial',
        needs: [job],
        avoids: [],
        once: undefined,
      }));
    const inherited = data.children.flatMap((child) => passedUp(passed.get(child) ?? [], child, data));
    const distinct = [...new Map([...own, ...inherited].map((read) => [read.job, read])).values()];
    const reads = computing(data, distinct.sort((a, b) => a.job.order - b.job.order).slice(0, MOST_READS));
    const isNamed = labelOf(data) !== undefined;
    const reuse = isNamed || data.isHidden ? reuseOf(data, reads) : undefined;
    const isMended = reuse !== undefined && (isNamed || isHelpersOwn(reuse));
    if (reuse && isNamed && !isHelpersOwn(reuse)) reuses.push(reuse);
    if (isCheckpointResult(data) && data.step?.job) continue;
    const isOnce =
      isMended || isKeptShuffle(data) || isOpaque(data) || isCheckpointResult(data) || data.kind === 'graph';
    passed.set(data, isOnce ? firstOnly(reads, data) : reads);
  }
  return reuses.reverse();
}
