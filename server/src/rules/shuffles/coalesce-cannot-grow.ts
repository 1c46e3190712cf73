import { argumentOf } from '../../model/facts';
import { partitioningOf } from '../../model/partitions';
import { resizingsIn } from '../../model/stages';
import { replace } from '../edits/layout';
import { defineRule, unsafeFix } from '../rule';
import { describe } from '../wording';

export const coalesceCannotGrow = defineRule({
  id: 'coalesce-cannot-grow',
  group: 'performance',
  summary: '`coalesce` asks for more partitions than there are, and so does nothing.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const { call, before, asked, isShuffled } of resizingsIn(model)) {
      const { count, atMost } = partitioningOf(before);
      if (isShuffled !== 'no' || atMost === undefined || asked <= atMost) continue;
      const flag = argumentOf(call, 1, 'shuffle');
      const fix = flag
        ? unsafeFix('Coalesce with a shuffle (check that it pays)', replace(flag.node, 'true'))
        : unsafeFix('Use repartition (check that the shuffle pays)', replace(call.name, 'repartition'));
      report({
        at: call.name,
        message:
          `\`coalesce\` cannot add partitions, so ${describe(before)} keeps ${count === undefined ? 'at most' : 'its'} ${atMost}. ` +
          `Use \`repartition(${asked})\` to get ${asked}.`,
        fixes: [fix],
      });
    }
  },
});
