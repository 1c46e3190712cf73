import type { Call } from '../../model/facts';
import { hasOneRow } from '../../model/row-counts';
import { hasTrait, isData } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';

function joinsWithoutCondition({ api, args, result }: Call): boolean {
  if (api?.receiver !== 'dataset' || api.name !== 'join' || !isData(result)) return false;
  const condition = args[1]?.value;
  const isAlwaysTrue = condition?.call?.api?.name === 'lit' && condition.call.args[0]?.value.constant === true;
  if (condition && !isAlwaysTrue && condition.size !== 0) return false;
  // Catalyst makes a filter that follows into the join's condition.
  return !result.children.some((child) => hasTrait(child.step, 'filters'));
}

export const crossJoin = defineRule({
  id: 'cross-join',
  group: 'advice',
  summary: 'A join pairs every record of one side with every record of the other.',
  check({ model, report }) {
    for (const call of model.apiCalls) {
      if (!call.receiver || !(hasTrait(call.api, 'crosses') || joinsWithoutCondition(call))) continue;
      if (hasOneRow(call.receiver) || hasOneRow(call.args[0]?.value)) continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` pairs every record of ${describe(call.receiver)} with every record of the other side, so the sizes multiply. Join on a key, unless one side is tiny.`,
      });
    }
  },
});
