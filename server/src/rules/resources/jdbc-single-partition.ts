import { optionsOfRead } from '../../model/options';
import type { Option } from '../../model/options';
import { stringOf } from '../../model/values';
import type { Node } from '../../syntax/tree';
import { defineRule } from '../rule';

/** `jdbc(url, table, properties)`. Its longer forms take a column or predicates. */
const UNPARTITIONED_ARGUMENTS = 3;

export const jdbcSinglePartition = defineRule({
  id: 'jdbc-single-partition',
  group: 'performance',
  summary: 'A JDBC read sets `numPartitions` but no column to partition by.',
  check({ model, report }) {
    const reported = new Set<Node>();
    for (const read of model.calls('reader', 'load', 'jdbc')) {
      const options = optionsOfRead(read) ?? [];
      const option = (key: string): Option | undefined => options.findLast((each) => each.key === key);
      const isJdbc =
        read.name.text === 'jdbc'
          ? read.args.length === UNPARTITIONED_ARGUMENTS
          : stringOf(option('format')?.value)?.toLowerCase() === 'jdbc';
      const count = option('numpartitions');
      if (!isJdbc || !count || option('partitioncolumn') || Number(count.value?.constant) <= 1) continue;
      // Properties that also go to a write, or to a partitioned read, are right for that one.
      if (
        read.args.some(
          ({ value }) => value.kind === 'instance' && value.uses.filter(({ kind }) => kind === 'argument').length > 1,
        )
      )
        continue;
      if (reported.has(count.keyNode)) continue;
      reported.add(count.keyNode);
      report({
        at: count.keyNode,
        message:
          'Spark reads this table in one task, whatever `numPartitions` says. Also set `partitionColumn`, `lowerBound` and `upperBound`.',
        related: [{ at: read.name, message: 'The table is read here.' }],
      });
    }
  },
});
