import { aggregationsOf } from '../../model/aggregations';
import { trace, VALUES } from '../../model/records';
import { bodyOf } from '../../model/regions';
import { hasTrait } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';
import { reduceInstead } from './reduce-instead';

export const groupByKeyAggregate = defineRule({
  id: 'group-by-key-aggregate',
  group: 'performance',
  summary: 'Whole groups are shuffled only to be summed, counted or otherwise aggregated.',
  fix: 'safe',
  check({ model, report }) {
    for (const call of [...model.calls('rdd'), ...model.calls('dstream')]) {
      if (!hasTrait(call.api, 'groups') || !call.receiver) continue;
      const { parts: groups, holders, isComplete } = trace(model, call.result, VALUES);
      if (!isComplete || [...holders, ...groups].some((value) => bodyOf(value).hasSyntaxError)) continue;
      const uses = groups.map((group) => aggregationsOf(group));
      if (!uses.every((use) => use !== undefined)) continue;
      const aggregations = uses.flat();
      if (aggregations.length === 0) continue;

      const methods = [...new Set(aggregations.map(({ end }) => `\`${end.name.text}\``))].slice(0, 3).join(' and ');
      const remedy = hasTrait(call.api, 'stateful') ? 'reduceByKeyAndWindow' : 'reduceByKey';
      report({
        at: call.name,
        message:
          `\`${call.name.text}\` shuffles every record of ${describe(call.receiver)} and holds each group in memory, only for ${methods}. ` +
          `Use \`${remedy}\`, which combines values before the shuffle.`,
        related: aggregations.map(({ end }) => ({ at: end.name, message: 'The group is aggregated here.' })),
        fixes: [reduceInstead(model, call, holders, aggregations)],
      });
    }
  },
});
