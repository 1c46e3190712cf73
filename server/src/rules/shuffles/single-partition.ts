import { partitioningOf } from '../../model/partitions';
import { isLimitedOrTotal } from '../../model/row-counts';
import { resizingsIn } from '../../model/stages';
import { defineRule } from '../rule';
import { describe } from '../wording';

const DRASTIC_FACTOR = 20;

export const singlePartition = defineRule({
  id: 'single-partition',
  group: 'advice',
  summary: 'All the data goes through one task, or `coalesce` leaves very few.',
  check({ model, report }) {
    for (const { call, before, asked, isShuffled } of resizingsIn(model)) {
      const { count, atMost } = partitioningOf(before);
      const isDrastic = isShuffled === 'no' && count !== undefined && asked * DRASTIC_FACTOR <= count;
      if (asked < 1 || (asked > 1 && !isDrastic) || atMost === 1 || isLimitedOrTotal(before)) continue;
      const [written, tasks] = [`\`${call.name.text}(${asked})\``, asked === 1 ? 'one task' : `${asked} tasks`];
      report({
        at: call.name,
        message:
          isShuffled === 'no'
            ? `${written} does not shuffle, so the work that makes ${describe(before)} also runs in only ${tasks}. Keep more partitions, or use \`repartition(${asked})\` to narrow only what follows.`
            : `${written} sends all of ${describe(before)} through one task. Keep more partitions unless the data is small.`,
      });
    }
  },
});
