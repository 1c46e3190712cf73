import { labelOf } from '../../model/values';
import { formatNumber } from '../../spark/config/quantities';
import { defineRule } from '../rule';
import type { OrChain } from './or-chain';
import { orChainsInText } from './or-chains-in-text';
import { orChainsOfColumns } from './or-chains-of-columns';

const COSTS = {
  text: 'and Spark plans and tests them one by one: 1,000 terms are about 4,000 expressions.',
  column: 'and a chain of Columns can overflow the stack at a few hundred terms.',
};

const LISTS = { text: '`IN (...)`', column: '`isin`' };

function sizeOf({ terms, isWrittenOut, over }: OrChain): string {
  if (terms < Infinity) return `${isWrittenOut ? '' : 'up to '}${formatNumber(terms)} OR terms`;
  const label =
    over && (labelOf(over.call?.name.text === 'map' ? (over.call.receiver ?? over) : over) ?? labelOf(over));
  return `one OR term for each ${label === undefined ? 'element of a collection of any size' : `element of \`${label}\``}`;
}

export const sqlManyOr = defineRule({
  id: 'sql-many-or',
  group: 'performance',
  summary: 'A predicate has a great many OR terms, or one for each element of a collection.',
  fix: 'unsafe',
  options: {
    max: { description: 'The most OR terms that a predicate may have.', default: 100, minimum: 1 },
  },
  check({ model, options, report }) {
    const long = [...orChainsInText(model), ...orChainsOfColumns(model)].filter(({ terms }) => terms > options.max);
    const reported = new Set<number>();
    for (const chain of long.sort((a, b) => (a.terms === b.terms ? 0 : a.terms < b.terms ? 1 : -1))) {
      if (reported.has(chain.at.start)) continue;
      reported.add(chain.at.start);
      const fix = chain.fix();
      const remedy = fix
        ? `Use ${LISTS[chain.form]}, which is one set lookup, or a join.`
        : `Use a join, or ${LISTS[chain.form]} where the terms compare one column.`;
      report({
        at: chain.at,
        message: `This predicate has ${sizeOf(chain)}, ${COSTS[chain.form]} ${remedy}`,
        fixes: [fix],
      });
    }
  },
});
