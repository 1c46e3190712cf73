import type { Job } from '../../model/facts';
import { marksOf } from '../../model/lineage';
import { bodyOf } from '../../model/regions';
import { parameterFor, reusesIn } from '../../model/reuse';
import type { Reuse } from '../../model/reuse';
import { labelOf } from '../../model/values';
import { defineRule } from '../rule';
import type { Related } from '../rule';
import { describe } from '../wording';
import { cacheAtDefinition } from './add-cache';
import { bindingOf } from './bindings';

function howOften({ times, loop }: Reuse): string {
  if (loop) return loop.form === 'batch' ? 'again for every batch' : 'again in every round of a loop';
  return `by each of ${times} actions`;
}

function messageOf(reuse: Reuse, isCachedLate: boolean): string {
  const { data, work } = reuse;
  const from = work.shuffle?.step ? `, from \`${work.shuffle.step.name}\`'s shuffle on` : '';
  const remedy = isCachedLate
    ? 'It is cached only after the first; cache it before.'
    : 'Cache it, so that the work is done once.';
  return `${describe(data)} is computed ${howOften(reuse)}${from}. ${remedy}`;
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
        message: messageOf({ ...reuse, data }, marksOf(data, 'persist').length > 0),
        related: jobs.map(placeOf),
        fixes: [cacheAtDefinition(model, data, binding)],
      });
    }
  },
});
