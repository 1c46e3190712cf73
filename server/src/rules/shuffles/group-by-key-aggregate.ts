import type { Call } from '../../model/facts';
import { aggregatingUsesOf } from '../../model/groups';
import type { GroupUses } from '../../model/groups';
import { hasTrait } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';
import { reduceInstead } from './reduce-instead';

function remedyFor({ api, result }: Call, { aggregations }: GroupUses): string {
  if (hasTrait(api, 'stateful')) return 'reduceByKeyAndWindow';
  const changesType = aggregations.some(({ end }) => /^(?:foldLeft|foldRight|aggregate)$/.test(end.name.text));
  return changesType && result.kind === 'rdd' ? 'aggregateByKey' : 'reduceByKey';
}

export const groupByKeyAggregate = defineRule({
  id: 'group-by-key-aggregate',
  group: 'performance',
  summary: 'Whole groups are shuffled only to be summed, counted or otherwise aggregated.',
  fix: 'safe',
  check({ model, report }) {
    for (const call of [...model.calls('rdd'), ...model.calls('dstream')]) {
      const uses = hasTrait(call.api, 'groups') ? aggregatingUsesOf(model, call.result) : undefined;
      if (!uses || !call.receiver) continue;
      const { aggregations } = uses;
      const methods = [...new Set(aggregations.map(({ end }) => `\`${end.name.text}\``))].slice(0, 3).join(' and ');
      report({
        at: call.name,
        message:
          `\`${call.name.text}\` shuffles every record of ${describe(call.receiver)} and holds each group in memory, only for ${methods}. ` +
          `Use \`${remedyFor(call, uses)}\`, which combines values before the shuffle.`,
        related: aggregations.map(({ end }) => ({ at: end.name, message: 'The group is aggregated here.' })),
        fixes: [reduceInstead(model, call, uses)],
      });
    }
  },
});
