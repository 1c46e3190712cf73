import { callsOn } from '../../model/facts';
import type { Call } from '../../model/facts';
import { aliasesOf, reachable } from '../../model/flow';
import type { Use, Value } from '../../model/values';
import { defineRule } from '../rule';

function partitions({ api, args }: Call): boolean {
  return api?.name === 'partitionBy' && args.length > 0;
}

/** The model saw the whole of a window's making, and none of it partitions. */
function startsUnpartitioned(call: Call): boolean {
  let link: Call | undefined = call;
  while (link?.api?.receiver === 'window' && !partitions(link)) {
    if (link.receiver?.kind !== 'window') return true;
    link = link.receiver.call;
  }
  return false;
}

/** What a window becomes, in the callers of a helper that returns it too, for as long as nothing partitions it. */
function refinementsOf(window: Value): Value[] {
  const returnedTo = window.uses.flatMap((use) =>
    use.kind === 'returned' && use.from.kind === 'body' ? use.from.callers : [],
  );
  const refined = callsOn(window).filter((call) => call.api?.returns === 'window' && !partitions(call));
  return [...aliasesOf(window), ...[...returnedTo, ...refined].map((call) => call.result)];
}

function staysUnpartitioned(window: Value): boolean {
  const uses = [...reachable([window], refinementsOf)].flatMap((each) => each.uses);
  const mayPartition = (use: Use): boolean =>
    use.kind === 'receiver' ? partitions(use.call) : use.kind === 'argument';
  return uses.some((use) => use.kind === 'argument' && use.call.name.text === 'over') || !uses.some(mayPartition);
}

export const windowWithoutPartition = defineRule({
  id: 'window-without-partition',
  group: 'advice',
  summary: 'A window has no `partitionBy`, so one task gets every row.',
  check({ model, report }) {
    for (const call of model.apiCalls) {
      const isOrdered = call.api?.receiver === 'window' && call.api.name === 'orderBy';
      const isEmpty = call.api?.receiver === 'column' && call.api.name === 'over' && call.args.length === 0;
      if (!isEmpty && !(isOrdered && startsUnpartitioned(call) && staysUnpartitioned(call.result))) continue;
      report({
        at: call.name,
        message:
          'This window has no `partitionBy`, so Spark moves every row to one task. Partition it, unless the data is small.',
      });
    }
  },
});
