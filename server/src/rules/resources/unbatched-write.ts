import { storeWrittenBy } from '../../model/connections';
import { effectsOf } from '../../model/effects';
import { hasExecutorCode } from '../../model/execution';
import type { Call } from '../../model/facts';
import { allUses } from '../../model/flow';
import { waitsForBatch } from '../../model/occasions';
import { isInHandler, partitionLoopOf, usualCallersOf } from '../../model/per-record';
import { callsIn } from '../../model/set-up';
import { defineRule } from '../rule';
import { batchWrites } from './batch-writes';

const READS_OUTCOME = /^get(?:GeneratedKeys|(?:Large)?UpdateCount|ResultSet)$/;

/** A batch would not give the record its update count or its generated key. */
function needsOutcome({ result, receiver }: Call): boolean {
  const isDropped = (call: Call): boolean =>
    allUses(call.result).every((use) => use.kind === 'discarded' || (call.isImplied && use.kind === 'inspected'));
  const isIgnored = allUses(result).every(
    (use) =>
      use.kind === 'discarded' ||
      (use.kind === 'returned' && use.from.kind === 'body' && use.from.callers.every(isDropped)),
  );
  const later = receiver ? allUses(receiver) : [];
  return !isIgnored || later.some((use) => use.kind === 'receiver' && READS_OUTCOME.test(use.call.name.text));
}

export const unbatchedWrite = defineRule({
  id: 'unbatched-write',
  group: 'performance',
  summary: "A partition's record loop sends one JDBC write for every record.",
  fix: 'unsafe',
  check({ model, report, isEnabled }) {
    if (!hasExecutorCode(model)) return;
    for (const call of model.allCalls.filter((each) => storeWrittenBy(each) === 'database')) {
      if (!call.receiver || isInHandler(call) || needsOutcome(call)) continue;
      const entry = [call, ...usualCallersOf(call)].find((each) => partitionLoopOf(each));
      const loop = entry && partitionLoopOf(entry);
      if (!entry || !loop || waitsForBatch(call)) continue;
      const opens = (each: Call): boolean =>
        effectsOf(each, model.file.path).some(({ kind, label }) => kind === 'opens' && label.startsWith('JDBC'));
      if (isEnabled('connection-per-record') && callsIn(loop).some(opens)) continue;
      // A write that only some records reach, beside a batch, is that batch's flush or its exception.
      if (callsIn(loop).some(({ name }) => name.text === 'addBatch') && entry.region.kind === 'branch') continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` waits for the database once for every record. Use \`addBatch\`, and send the batch with \`executeBatch\`.`,
        related: entry === call ? [] : [{ at: entry.name, message: 'This is called for every record.' }],
        fixes: [entry === call ? batchWrites(model, call, loop) : undefined],
      });
    }
  },
});
