import { jobBefore, rddCheckpointsIn } from '../../model/checkpoints';
import type { MarkedRdd } from '../../model/checkpoints';
import { possibleValues } from '../../model/flow';
import { isOpaque, jobsOver, marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { mayPrecede, unseenCachingOf } from '../../model/persistence';
import { bodyOf, loopsOf } from '../../model/regions';
import { isData } from '../../model/values';
import type { Data } from '../../model/values';
import { insertCallBefore } from '../edits/calls';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { cachingFix } from './hazards';

/** It costs nothing to compute again, or it comes from code that may have cached it. */
function needsNoCache(rdd: Data): boolean {
  return isOpaque(rdd) || rdd.origin === 'batch' || rdd.source === 'local' || rdd.step?.receiver === 'graph';
}

function isPersistedInTime({ rdd, mark }: MarkedRdd): boolean {
  const job = jobsOver(rdd).find(({ order }) => order > mark.order);
  const keepers = [...marksOf(rdd, 'persist', 'localCheckpoint'), ...unseenCachingOf(rdd)];
  return keepers.some((keeper) => !job || mayPrecede(keeper, job));
}

function cacheFirst(model: Model, { rdd, mark }: MarkedRdd): Fix | undefined {
  const edits = marksOf(rdd, 'persist').length === 0 ? insertCallBefore(model, mark.call, 'cache()') : undefined;
  if (!edits) return undefined;
  const title = 'Cache before checkpointing';
  return loopsOf(mark).length > 0
    ? unsafeFix(`${title} (release each round's cache too)`, ...edits)
    : cachingFix(model, rdd, title, edits);
}

export const checkpointWithoutCache = defineRule({
  id: 'checkpoint-without-cache',
  group: 'performance',
  summary: 'An RDD is checkpointed but not persisted, so it is computed twice.',
  fix: 'safe',
  check({ model, report }) {
    for (const marked of rddCheckpointsIn(model, 'checkpoint')) {
      const { rdd, mark } = marked;
      const options = possibleValues(rdd).filter(isData);
      const made =
        options.length > 1 && options.some((each) => loopsOf(each).length > 0)
          ? options.filter((each) => loopsOf(each).length > 0)
          : options;
      if (made.some(needsNoCache) || isPersistedInTime(marked) || bodyOf(mark).hasSyntaxError) continue;
      // A checkpoint that comes too late is never written, so it computes nothing.
      if (jobBefore(marked)) continue;
      report({
        at: mark.call.name,
        message: `${capitalized(describe(rdd))} is computed twice: once for its first job, and once more to write the checkpoint. Cache it before that job.`,
        fixes: [cacheFirst(model, marked)],
      });
    }
  },
});
