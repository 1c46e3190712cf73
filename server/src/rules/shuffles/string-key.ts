import type { Call } from '../../model/facts';
import { KEYS, trace } from '../../model/records';
import { partOfType } from '../../model/types';
import { hasAnyTrait, hasTrait, isData } from '../../model/values';
import type { Value } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';

const PARSES = /^(?:to|parse)(?:Short|Int|Long|Float|Double)$/;

function parsingsOf(text: Value): Call[] {
  return text.uses.flatMap((use) => {
    if (use.kind !== 'receiver' && use.kind !== 'argument') return [];
    const { call } = use;
    if (use.kind === 'receiver' && call.name.text === 'trim') return parsingsOf(call.result);
    return PARSES.test(call.name.text) && !call.callee ? [call] : [];
  });
}

export const stringKey = defineRule({
  id: 'string-key',
  group: 'advice',
  summary: 'Keys are shuffled or cached as text, and parsed as numbers later.',
  check({ model, report }) {
    const calls = [...model.calls('rdd'), ...model.calls('dstream')];
    const shuffling = calls.filter(
      ({ api }) => api?.shuffle && hasAnyTrait(api, ['byKey', 'groups', 'repartitions', 'deduplicates']),
    );
    const reported = new Set<Call>();
    for (const { api, name, receiver, result } of [
      ...shuffling,
      ...calls.filter((call) => hasTrait(call.api, 'persists')),
    ]) {
      if (!receiver || !isData(result) || partOfType(result.type?.args[0], 0)?.name !== 'String') continue;
      const parsings = trace(model, result, KEYS).parts.flatMap(parsingsOf);
      const [first] = parsings;
      if (!first || parsings.some((parsing) => reported.has(parsing))) continue;
      for (const parsing of parsings) reported.add(parsing);
      report({
        at: name,
        message:
          `The keys of ${describe(receiver)} are ${api?.shuffle ? 'shuffled' : 'cached'} as text, and only then parsed with \`${first.name.text}\`. ` +
          'Parse them first: numbers take less memory, and are quicker to hash and compare.',
        related: parsings.map((parsing) => ({ at: parsing.name, message: 'The key is parsed here.' })),
      });
    }
  },
});
