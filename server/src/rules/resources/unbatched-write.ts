import { handlesBehind, storeWrittenBy } from '../../model/connections';
import type { Call } from '../../model/facts';
import { allUses } from '../../model/flow';
import { isInHandler, partitionLoopOf } from '../../model/per-record';
import { isInside } from '../../model/regions';
import { callsIn } from '../../model/set-up';
import { defineRule } from '../rule';
import { batchWrites } from './batch-writes';

const READS_OUTCOME = /^get(?:GeneratedKeys|(?:Large)?UpdateCount|ResultSet)$/;

/** A batch would not give the record its update count or its generated key. */
function needsOutcome({ result, receiver }: Call): boolean {
  const isIgnored = allUses(result).every((use) => use.kind === 'discarded');
  const later = receiver ? allUses(receiver) : [];
  return !isIgnored || later.some((use) => use.kind === 'receiver' && READS_OUTCOME.test(use.call.name.text));
}

export const unbatchedWrite = defineRule({
  id: 'unbatched-write',
  group: 'performance',
  summary: "A partition's record loop sends one JDBC write for every record.",
  fix: 'unsafe',
  check({ model, report, isEnabled }) {
    for (const call of model.allCalls) {
      if (storeWrittenBy(call) !== 'database' || !call.receiver || isInHandler(call) || needsOutcome(call)) continue;
      const loop = partitionLoopOf(call);
      if (!loop) continue;
      const connection = handlesBehind(call.receiver).at(-1);
      if (connection?.call?.library?.opens && isInside(connection, loop) && isEnabled('connection-per-record'))
        continue;
      // A write that only some records reach, beside a batch, is that batch's flush or its exception.
      if (callsIn(loop).some(({ name }) => name.text === 'addBatch') && call.region.kind === 'branch') continue;
      report({
        at: call.name,
        message: `\`${call.name.text}\` waits for the database once for every record. Use \`addBatch\`, and send the batch with \`executeBatch\`.`,
        fixes: [batchWrites(model, call, loop)],
      });
    }
  },
});
