import type { Job } from '../../model/facts';
import { jobsOver } from '../../model/lineage';
import type { Model } from '../../model/model';
import { leadsTo, unseenReadsOf } from '../../model/persistence';
import { hasTrait } from '../../model/values';
import { writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { describe } from '../wording';

function isDiscardedPeek({ action, call, isHidden }: Job): boolean {
  const isDiscarded =
    hasTrait(action, 'displays') ||
    (call.result.uses.every(({ kind }) => kind === 'discarded') && call.result.variables.length === 0);
  return !isHidden && action.job === 'partial' && hasTrait(action, 'limits') && isDiscarded;
}

function countInstead(model: Model, { call, action }: Job): Fix | undefined {
  const span = { start: call.name.start, end: call.node.end };
  // `show` prints, which may be wanted.
  if (hasTrait(action, 'displays') || writtenCall(call)?.style !== 'dot' || commentsIn(model, span).length > 0)
    return undefined;
  return unsafeFix('Fill the cache with `count` (it reads every partition)', replace(span, 'count()'));
}

export const partialCacheWarmup = defineRule({
  id: 'partial-cache-warmup',
  group: 'advice',
  summary: 'A cache is warmed by an action that reads only some of its partitions.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const job of model.jobs.filter(isDiscardedPeek)) {
      const { data, call } = job;
      const persist = data.marks.findLast((mark) => mark.kind === 'persist' && leadsTo(mark, job));
      if (!persist || data.kind === 'dstream') continue;
      const [first, next] = jobsOver(data).filter(({ order }) => order > persist.order);
      const isUsedLater = next !== undefined || unseenReadsOf(data).length > 0;
      if (first !== job || !isUsedLater) continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` caches only the partitions of ${describe(data)} that it reads. To fill the whole cache now, use \`count\`.`,
        related: [{ at: persist.call.name, message: 'It is persisted here.' }],
        fixes: [countInstead(model, job)],
      });
    }
  },
});
