import { hasExecutorCode, partitionBehind } from '../../model/execution';
import { copiesIterator, iteratorsBehind } from '../../model/iterators';
import type { Value } from '../../model/values';
import { defineRule } from '../rule';

function keepsEveryRecord({ call }: Value): boolean {
  return call !== undefined && /^(?:map|zipWithIndex|buffered)$/.test(call.name.text);
}

export const partitionMaterialized = defineRule({
  id: 'partition-materialized',
  group: 'advice',
  summary: 'A whole partition is copied into memory.',
  check({ model, report }) {
    if (!hasExecutorCode(model)) return;
    for (const call of model.allCalls.filter(copiesIterator)) {
      if (!call.receiver) continue;
      const chain = iteratorsBehind(call.receiver, keepsEveryRecord);
      const records = chain.at(-1);
      if (records?.elementsOf || !partitionBehind(records)) continue;
      // The distinct values of one field may be few.
      if (chain.length > 1 && /^to(?:Set|Map)$/.test(call.name.text)) continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` holds the whole partition in memory, where Spark cannot spill it. Work on the iterator, or take it in batches with \`grouped\`.`,
      });
    }
  },
});
