import { isMadeOnDemand } from '../../model/effects';
import { hasExecutorCode } from '../../model/execution';
import type { Call } from '../../model/facts';
import { isInHandler, perRecordCallerOf, singleRecordRegionOf } from '../../model/per-record';
import { bodyOf } from '../../model/regions';
import { configuringCallsOn, invariantSetUp } from '../../model/set-up';
import { REGEX } from '../../spark/libraries';
import { defineRule, unsafeFix } from '../rule';
import { hoist } from './hoist';

function builtBy({ library, name, receiver, args }: Call): string | undefined {
  return name.text === 'r' && receiver?.type?.name === 'String' && args.length === 0 ? REGEX.builds : library?.builds;
}

const NAMES: Readonly<Record<string, string>> = { expression: 'regex' };

export const expensiveInitPerRecord = defineRule({
  id: 'expensive-init-per-record',
  group: 'performance',
  summary: 'A JSON mapper, a date formatter, a regular expression or the like is built again for every record.',
  fix: 'unsafe',
  check(context) {
    if (!hasExecutorCode(context.model)) return;
    for (const call of context.model.allCalls) {
      const thing = builtBy(call);
      if (thing === undefined || call.isImplied || isInHandler(call) || isMadeOnDemand(call)) continue;
      const region = singleRecordRegionOf(call);
      const caller = region ? undefined : perRecordCallerOf(call);
      if (!region && !caller) continue;
      const scope = region ?? bodyOf(call);
      const [variable] = call.result.variables;
      const making = [call, ...configuringCallsOn(call.result)];
      if (!making.every(({ node }) => invariantSetUp(scope, node, variable))) continue;
      const noun = thing.slice(thing.lastIndexOf(' ') + 1);
      const edits = region && hoist(context, { call, region, wish: NAMES[noun] ?? noun });
      const remedy = region?.kind === 'loop' ? 'before the loop over the partition' : 'for each partition';
      context.report({
        at: call.name,
        message: `This builds the same ${thing} again for every record. Build it once, ${remedy}.`,
        related: caller ? [{ at: caller.name, message: 'This call is made for every record.' }] : [],
        fixes: [edits && unsafeFix('Build it once per partition (check that records can share it)', ...edits)],
      });
    }
  },
});
