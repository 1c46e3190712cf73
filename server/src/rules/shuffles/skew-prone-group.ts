import { joinAfter, mayLackKeys, stepOf } from '../../model/stages';
import { isCollectionType, partOfType } from '../../model/types';
import { hasTrait } from '../../model/values';
import type { Data } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';

function keepsGroupsWhole({ step, type, call }: Data): boolean {
  if (!step || hasTrait(step, 'repartitions')) return true;
  const group = call?.closures[0]?.result;
  return (
    step.element === 'valueResult' &&
    isCollectionType(partOfType(type?.args[0], 1)?.name ?? '') &&
    group?.size === undefined
  );
}

export const skewProneGroup = defineRule({
  id: 'skew-prone-group',
  group: 'advice',
  summary: 'Whole groups are built and then joined, so one frequent key can hold up the job.',
  check({ model, report }) {
    for (const call of model.calls('rdd')) {
      const step = hasTrait(call.api, 'groups') ? stepOf(call) : undefined;
      const join = step && joinAfter(step.after, keepsGroupsWhole)?.call;
      if (!step || !join || mayLackKeys(model, step.before)) continue;
      report({
        at: call.name,
        message:
          `Each key of ${describe(step.before)} becomes one record in one task before \`${join.name.text}\`, however many values it has. ` +
          'If a few keys are far more frequent than the rest, split them off and join them through a broadcast.',
        related: [{ at: join.name, message: 'The groups are joined here.' }],
      });
    }
  },
});
