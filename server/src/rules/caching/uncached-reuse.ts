import type { Job } from '../../model/facts';
import { flawOfRecords, marksOf } from '../../model/lineage';
import { bodyOf } from '../../model/regions';
import { parameterFor, reusesIn } from '../../model/reuse';
import type { Reuse } from '../../model/reuse';
import { labelOf } from '../../model/values';
import { defineRule } from '../rule';
import type { Related } from '../rule';
import { describe } from '../wording';
import { cacheAtDefinition } from './add-cache';
import { bindingOf } from './bindings';

const BEFORE_CACHING = {
  consumerRecords: "Kafka's records cannot be serialized, so map them to the fields that you need, and cache those.",
  reusedRecords: 'Hadoop reuses one object for all its records, so copy their values out, and cache those.',
  iterators: 'The first job would use up the iterators in its records, so turn those into lists, and then cache it.',
};

function howOften({ times, loop }: Reuse): string {
  if (loop) return loop.form === 'batch' ? 'again for every batch' : 'again in every round of a loop';
  return `by each of ${times} actions`;
}

/** The job that the helper which makes a value runs on it, before its caller can cache it. */
function makersJobOf({ data, jobs }: Reuse): Job | undefined {
  return data.isHidden ? jobs.find(({ call }) => call === data.call) : undefined;
}

function remedyFor(reuse: Reuse): string {
  const early = makersJobOf(reuse);
  if (early) return `Cache it inside \`${early.call.name.text}\`, before the \`${early.action.name}\` there.`;
  const flaw = flawOfRecords(reuse.data);
  if (flaw) return BEFORE_CACHING[flaw];
  return marksOf(reuse.data, 'persist').length > 0
    ? 'It is cached only after the first; cache it before.'
    : 'Cache it, so that the work is done once.';
}

function messageOf(reuse: Reuse): string {
  const { data, work } = reuse;
  const from = work.shuffle?.step ? `, from \`${work.shuffle.step.name}\`'s shuffle on` : '';
  return `${describe(data)} is computed ${howOften(reuse)}${from}. ${remedyFor(reuse)}`;
}

function placeOf({ call, action, isHidden }: Job): Related {
  const message = isHidden
    ? `\`${call.name.text}\` computes it with \`${action.name}\`.`
    : `\`${action.name}\` computes it.`;
  return { at: call.name, message };
}

export const uncachedReuse = defineRule({
  id: 'uncached-reuse',
  group: 'performance',
  summary: 'Several jobs compute the same RDD or Dataset, and it is not cached.',
  fix: 'safe',
  check({ model, report }) {
    for (const reuse of reusesIn(model)) {
      const { jobs } = reuse;
      const data = labelOf(reuse.data) === undefined ? (parameterFor(reuse.data) ?? reuse.data) : reuse.data;
      const binding = bindingOf(data);
      if (!binding || [data, ...jobs].some((place) => bodyOf(place).hasSyntaxError)) continue;
      report({
        at: binding.name,
        message: messageOf({ ...reuse, data }),
        related: jobs.map(placeOf),
        fixes: [makersJobOf(reuse) ? undefined : cacheAtDefinition(model, data, binding)],
      });
    }
  },
});
