import { mayBeBuiltAgain } from '../../model/duplicates';
import type { Job } from '../../model/facts';
import { descendantsOf, isOpaque, marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isLevelInspected, unseenReadsOf } from '../../model/persistence';
import { bodyOf, regionsBetween } from '../../model/regions';
import type { Body, Place, Region } from '../../model/regions';
import { hasTrait } from '../../model/values';
import type { Data, Mark } from '../../model/values';
import { defineRule } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { removeMark } from './add-cache';
import { cachingFix } from './hazards';

/** Other code may hold the same RDD, or a Dataset with the same plan, and so read this cache. */
function mayBeShared(model: Model, data: Data): boolean {
  const { step, origin, kind, source } = data;
  if (origin === 'batch') return kind === 'rdd';
  if (!step || (data.isHidden && data.call?.callee?.summary?.returns.field !== undefined)) return true;
  if (kind === 'rdd' && model.project.mentions(['getPersistentRDDs'])) return true;
  if (kind === 'dataset' && mayBeBuiltAgain(model, data)) return true;
  const hasNoStepOfItsOwn =
    hasTrait(step, 'relabels') && data.parents.some((parent) => parent.variables.length > 0 || isOpaque(parent));
  return hasNoStepOfItsOwn || (source === 'columnar' && step.name === 'table') || step.receiver === 'graph';
}

/** A step that may read its input more than once: to sample it, to infer a schema, or for each partition of another. */
function readsAgain({ step, kind, origin, parents }: Data): boolean {
  if (!step) return origin !== 'merge';
  const isRanged = hasTrait(step, 'sorts') || step.name === 'repartitionByRange';
  const isOutside = kind === 'graph' || kind === 'dstream' || step.receiver === 'reader';
  return (
    isRanged ||
    isOutside ||
    hasTrait(step, 'crosses', 'checkpoints', 'checkpointsLocally') ||
    new Set(parents).size < parents.length
  );
}

function happensOnce(data: Data, place: Place): boolean {
  const mayRepeat = regionsBetween(data, place).some(
    (region) =>
      region.kind === 'loop' || (region.kind === 'closure' && region.runs !== 'inline' && region.runs !== 'driver'),
  );
  return bodyOf(place) === bodyOf(data) && !mayRepeat;
}

/** In two arms of one choice. Opposite tests and early exits do not prove as much. */
function areAlternatives(a: Place, b: Place): boolean {
  const armsOf = (own: Place, other: Place): Region[] =>
    regionsBetween(other, own).filter(({ kind }) => kind === 'branch');
  return armsOf(a, b).some((arm) => armsOf(b, a).some(({ node }) => node === arm.node));
}

/** The jobs that read a node, if any run provably starts just one of them, and that reads it once. */
function soleJobsOver(data: Data): Job[] {
  const readers = descendantsOf(data);
  const jobs = [...readers].flatMap((reader) => reader.jobs);
  const isSole = (job: Job): boolean =>
    job.action.job !== 'preparatory' &&
    !hasTrait(job.action, 'random') &&
    happensOnce(data, job) &&
    jobs.every((other) => other === job || areAlternatives(job, other));
  if (!jobs.every(isSole)) return [];
  const isPlain = (each: Data): boolean =>
    each.marks.every(({ kind }) => kind === 'persist' || kind === 'unpersist') &&
    each.uses.every(
      (use) => use.kind !== 'receiver' || use.call.api?.returns !== 'column' || hasTrait(use.call.api, 'inspects'),
    ) &&
    (each === data ||
      (!readsAgain(each) &&
        happensOnce(data, each) &&
        each.parents.filter((parent) => readers.has(parent)).length === 1));
  return [...readers].every(isPlain) && unseenReadsOf(data).length === 0 ? jobs : [];
}

/** There a cache may be what makes Spark compute the columns that `count` would skip. */
function isBenchmark({ node }: Body): boolean {
  return node.kind === 'def' && node.modifiers.includes('@Benchmark');
}

function removeCaching(model: Model, data: Data, marks: readonly Mark[]): Fix | undefined {
  const edits = marks.map((mark) => removeMark(model, mark));
  return edits.every((edit) => edit !== undefined) ? cachingFix(model, data, 'Remove the caching', edits) : undefined;
}

export const cacheUsedOnce = defineRule({
  id: 'cache-used-once',
  group: 'performance',
  summary: 'A persisted value is read only once, by one job.',
  fix: 'safe',
  check({ model, file, report }) {
    if (file.cells) return;
    for (const data of model.data) {
      if (data.marks.length === 0 || data.isStreaming || (data.kind !== 'rdd' && data.kind !== 'dataset')) continue;
      const [mark, other] = data.marks.filter(({ kind }) => kind === 'persist');
      const body = bodyOf(data);
      // A script's values stay in reach of whoever loads it into a shell.
      if (!mark || other || mark.isHidden || body.form === 'file' || body.hasSyntaxError) continue;
      if (isBenchmark(body)) continue;
      const jobs = mayBeShared(model, data) || isLevelInspected(data) ? [] : soleJobsOver(data);
      const releases = marksOf(data, 'unpersist');
      const findsCache = (job: Job): boolean =>
        mark.order < job.order && releases.every(({ order }) => job.order < order);
      if (jobs.length === 0 || !jobs.every(findsCache)) continue;
      report({
        at: mark.call.name,
        message: `${capitalized(describe(data))} is read only once, so storing it costs time and memory and saves nothing. Remove \`${mark.call.name.text}\`.`,
        related: jobs.map(({ call }) => ({ at: call.name, message: 'This is the only job that reads it.' })),
        fixes: [removeCaching(model, data, [mark, ...releases])],
      });
    }
  },
});
