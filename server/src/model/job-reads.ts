import { ancestors } from '../syntax/walk';
import { executorClosureOf } from './execution';
import type { Job } from './facts';
import { knowsItsCount } from './lineage';
import { areExclusive, bodyOf, isInside, regionsBetween } from './regions';
import type { Branch, Loop, Place, Region } from './regions';
import { leavesLoop } from './rounds';
import { hasTrait } from './values';
import type { Data } from './values';

/** One job's way up the lineage to a node. */
export interface Read {
  readonly job: Job;
  readonly isPartial: boolean;
  /** The places that must be reached for the job to come this way. */
  readonly needs: readonly Place[];
  /** The arms that must not be taken. */
  readonly avoids: readonly Region[];
  /** The last node on the way that is computed once, however often the job runs. */
  readonly once: Place | undefined;
  /** It is in a helper, and its callers have reads of their own already. */
  readonly isLifted?: boolean;
}

/** Two are enough to know, and a long list of places helps nobody. */
export const MOST_READS = 20;

/** A job that never asks for a record, such as one that ignores its partition's iterator. */
export function readsNoRecords({ action, call, data, isHidden }: Job): boolean {
  if (action.name === 'count') return knowsItsCount(data);
  const [closure] = isHidden || action.runs !== 'partition' ? [] : call.closures;
  return closure !== undefined && !closure.callee && closure.parameters[0]?.uses.length === 0;
}

export function goTogether(a: Read, b: Read): boolean {
  const rulesOut = (one: Read, other: Read): boolean =>
    one.avoids.some((arm) => other.needs.some((place) => isInside(place, arm)));
  if (a.job === b.job || bodyOf(a.job) !== bodyOf(b.job) || rulesOut(a, b) || rulesOut(b, a)) return false;
  return a.needs.every((first) => b.needs.every((second) => !areExclusive(first, second)));
}

function followsFailure({ test }: Branch): boolean {
  return test?.holds === true && test.subject.endsWith('.isFailure');
}

function isForDebugging({ test }: Branch): boolean {
  return test?.holds === true && /\bis(?:Debug|Trace)Enabled\b/.test(test.subject);
}

/** Not in a handler, a fallback or a callback, which may well run instead of the other jobs, nor only for a debug log. */
export function runsInTurn(data: Data, job: Job): boolean {
  const isAside = (region: Region): boolean =>
    region.kind === 'branch'
      ? region.form === 'catch' || region.form === 'fallback' || followsFailure(region) || isForDebugging(region)
      : region.kind === 'closure' && region.runs === 'unknown' && region.parameters.length > 0;
  return !executorClosureOf(job) && !regionsBetween(data, job).some(isAside);
}

function isRetry(loop: Loop, job: Job): boolean {
  const guards = [...ancestors(job.call.node)].filter((node) => node.start > loop.node.start);
  return (
    (loop.form === 'while' || guards.some((node) => node.kind === 'block' && leavesLoop(node))) &&
    guards.some((node) =>
      node.kind === 'try' ? node.cases.length > 0 : node.kind === 'call' && node.name.text === 'Try',
    )
  );
}

/** `if (round == last)`, unlike `if (round % 10 == 0)`. */
function picksOneRound({ test }: Branch): boolean {
  return test?.holds === true && (test.value === 'true' ? /^\w+ ?== ?[\w.]+(?: ?- ?1)?$/ : /^\w+$/).test(test.subject);
}

export function loopRepeating(data: Data, { job, once }: Read): Loop | undefined {
  for (const region of regionsBetween(data, job)) {
    if (region.kind === 'branch' && (region.exits || picksOneRound(region))) return undefined;
    // A `for` over something unknown may be over an Option.
    if (region.kind === 'loop' && region.form === 'for' && region.over?.kind === 'unknown') continue;
    if (region.kind !== 'loop' || (region.maxRounds ?? Infinity) < 2 || isRetry(region, job)) continue;
    if (!once || isInside(once, region)) return region;
  }
  return undefined;
}

/** The reads that get past a node which only the first job computes. */
export function firstOnly(reads: readonly Read[], data: Place): Read[] {
  const firsts: Read[] = [];
  for (const read of reads) if (!firsts.some((first) => goTogether(first, read))) firsts.push(read);
  return firsts.map(({ job, isPartial, needs, avoids, isLifted }) => ({
    job,
    isPartial,
    needs,
    avoids,
    once: data,
    isLifted,
  }));
}

/** As a node's reads are seen from one of its parents. */
export function passedUp(reads: readonly Read[], child: Data, parent: Data): readonly Read[] {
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

/** A helper's job on a value from outside it is also a job at each call of that helper. */
export function withCallers(data: Data, read: Read): Read[] {
  const { job, isPartial, isLifted, needs } = read;
  const helper = job.region;
  if (isLifted === true || helper.kind !== 'body' || helper === bodyOf(data) || needs.length > 2) return [read];
  const lifted = helper.callers.map((call): Read => {
    const atCall = { ...job, call, region: call.region, order: call.order, isHidden: true };
    return { job: atCall, isPartial, needs: [atCall], avoids: [], once: undefined, isLifted: true };
  });
  return [{ ...read, isLifted: true }, ...lifted];
}
