import { effectsOf, mayOpenConnection } from '../../model/effects';
import { hasExecutorCode, partitionOf } from '../../model/execution';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { isInHandler, singleRecordRegionOf } from '../../model/per-record';
import type { Closure, Loop } from '../../model/regions';
import type { Effect } from '../../model/summary';
import { contains } from '../../source/span';
import { defineRule } from '../rule';
import type { Related } from '../rule';
import { withArticle } from '../wording';
import { shareConnection } from './share-connection';

interface Opening {
  readonly call: Call;
  readonly effect: Effect;
  /** Absent when the loop over the records is in the helper that is called. */
  readonly region: Closure | Loop | undefined;
}

function openingAt({ file }: Model, call: Call): Opening[] {
  const region = singleRecordRegionOf(call);
  if (!region && !call.args.some(({ value }) => partitionOf(value))) return [];
  if (isInHandler(call)) return [];
  const isPerRecord = ({ perElementOf }: Effect): boolean =>
    region !== undefined || (perElementOf !== undefined && partitionOf(call.args[perElementOf]?.value) !== undefined);
  const effect = effectsOf(call, file.path).find((each) => each.kind === 'opens' && isPerRecord(each));
  return effect ? [{ call, effect, region }] : [];
}

function whenFor(region: Opening['region']): string {
  if (region?.kind !== 'closure') return 'once, before the loop over the partition';
  if (!region.call) return 'once per partition, in `open`';
  return `once per partition, in \`${region.call.api?.returns === 'Unit' ? 'foreachPartition' : 'mapPartitions'}\``;
}

function sharedWriteIn({ file }: Model, closure: Closure): Effect | undefined {
  return closure.calls
    .filter((call) => singleRecordRegionOf(call) === closure)
    .flatMap((call) => effectsOf(call, file.path))
    .find((effect) => effect.kind === 'writes' && effect.throughParameter === undefined);
}

export const connectionPerRecord = defineRule({
  id: 'connection-per-record',
  group: 'performance',
  summary: 'Executor code opens a connection or a client for every record.',
  fix: 'unsafe',
  check(context) {
    const { model, report } = context;
    if (!hasExecutorCode(model)) return;
    const openings = model.allCalls.filter(mayOpenConnection).flatMap((call) => openingAt(model, call));
    for (const { call, effect, region } of openings) {
      // A client that wraps another is one connection.
      if (
        openings.some(
          (outer) => outer.call.args.some(({ value }) => value === call.result) && outer.call.library?.opens,
        )
      )
        continue;
      const isHere = effect.site.path === model.file.path && effect.site.start === call.name.start;
      const [opens, opened, open] = effect.isBorrowed ? ['takes', 'taken', 'Take'] : ['opens', 'opened', 'Open'];
      const related: Related[] = call.callee && !isHere ? [{ at: effect.site, message: `It is ${opened} here.` }] : [];
      const subject = call.callee
        ? `\`${call.callee.name === 'new' ? call.name.text : call.callee.name || call.name.text}\``
        : 'This';
      report({
        at: call.name,
        message: `${subject} ${opens} ${withArticle(effect.label)} for every record. ${open} it ${whenFor(region)}.`,
        related,
        fixes: [region && shareConnection(context, call, region)],
      });
    }
    for (const closure of model.closures) {
      const { call } = closure;
      if (closure.runs !== 'record' || call?.api?.returns !== 'Unit') continue;
      const write = sharedWriteIn(model, closure);
      if (!write || openings.some((opening) => contains(closure.node, opening.call.name))) continue;
      report({
        at: call.name,
        message: `This sends one ${write.label} write for every record, through a shared connection. Use \`foreachPartition\` and write in batches.`,
        related: [{ at: write.site, message: 'Each record waits for this write.' }],
      });
    }
  },
});
