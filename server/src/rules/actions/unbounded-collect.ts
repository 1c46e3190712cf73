import { rowCountOf } from '../../model/row-counts';
import { hasTrait } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';
import { soleReaderOf } from './collected-for-one-value';

export const unboundedCollect = defineRule({
  id: 'unbounded-collect',
  group: 'advice',
  summary: 'Data that nothing bounds is collected to the driver.',
  check({ model, report, isEnabled }) {
    for (const { call, data, action, isHidden } of model.jobs) {
      const holdsAll =
        hasTrait(action, 'collects') && !hasTrait(action, 'limits', 'filters') && action.returns !== 'iterator';
      if (isHidden || !holdsAll || rowCountOf(data) !== 'all') continue;
      if (call.name.text === 'collect' && isEnabled('collect-then-reduce') && soleReaderOf(call)) continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` brings all of ${describe(data)} into the driver's memory, and nothing here bounds its size. Limit or aggregate it first, or write it out.`,
      });
    }
  },
});
