import { partitioningOf } from '../../model/partitions';
import { resizingsIn } from '../../model/stages';
import { replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import { describe } from '../wording';

export const repartitionToShrink = defineRule({
  id: 'repartition-to-shrink',
  group: 'advice',
  summary: 'A shuffle only lowers the partition count a little, which `coalesce` does without one.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const { call, before, asked } of resizingsIn(model)) {
      // Columns ask for a placement that `coalesce` cannot give, and a DStream has no `coalesce`.
      if (call.name.text !== 'repartition' || call.args.length > 1 || before.kind === 'dstream') continue;
      const { count } = partitioningOf(before);
      if (count === undefined || asked === 1 || asked >= count || asked * 2 < count) continue;
      report({
        at: call.name,
        message:
          `\`repartition\` shuffles all of ${describe(before)} to go from ${count} partitions to ${asked}. ` +
          `\`coalesce(${asked})\` merges partitions without a shuffle.`,
        fixes: [unsafeFix('Use coalesce (check that uneven partitions will do)', replace(call.name, 'coalesce'))],
      });
    }
  },
});
