import { assignmentsOf, growthsOf, loopOf, withoutOverlaps } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { mayBeCut } from '../../model/lineage-cuts';
import { bodyOf } from '../../model/regions';
import { hasTrait } from '../../model/values';
import type { Identifier } from '../../syntax/tree';
import { defineRule } from '../rule';
import type { Related } from '../rule';
import { capitalized, describe } from '../wording';
import { accumulatingUnion, columnByColumnStep, timesOf } from './accumulations';
import { checkpointFixes } from './checkpoint-fix';

/** `reduce(_ union _)` is the only way to union many Datasets, and Catalyst merges it into one flat union. */
function staysFlat(growth: Growth): boolean {
  const isUnionOfDatasets = growth.steps.every(({ kind, step }) => kind === 'dataset' && hasTrait(step, 'unions'));
  return isUnionOfDatasets && loopOf(growth)?.form === 'fold';
}

function placeOf(growth: Growth): Identifier | undefined {
  const { round, repeater } = growth;
  const written = assignmentsOf(growth)[0]?.target;
  return written ?? (round.kind === 'body' ? repeater?.name : round.form === 'fold' ? round.call?.name : undefined);
}

function messageFor(growth: Growth, interval: number): string {
  const { start, rounds } = growth;
  const isStream = loopOf(growth)?.form === 'batch';
  const cost =
    start.kind === 'dataset'
      ? 'its plan keeps growing and each round takes longer to plan'
      : 'its lineage keeps growing, cached or not, and can overflow the stack after a few hundred rounds';
  const often = isStream ? 'in every batch' : timesOf(rounds);
  return `${capitalized(describe(start))} is rebuilt from itself ${often}, so ${cost}. Checkpoint it every ${interval} ${isStream ? 'batches' : 'rounds'}.`;
}

function relatedTo(growth: Growth): Related[] {
  const loop = loopOf(growth);
  if (!loop || loop.form === 'fold') return [];
  const keyword = {
    start: loop.node.start,
    end: loop.node.start + (loop.node.kind === 'while' ? (loop.node.isDoWhile ? 'do' : 'while') : 'for').length,
  };
  return [{ at: loop.call?.name ?? keyword, message: 'The loop that repeats it.' }];
}

export const loopWithoutCheckpoint = defineRule({
  id: 'loop-without-checkpoint',
  group: 'performance',
  summary: 'An RDD, Dataset or Graph is rebuilt from itself in a long loop, and nothing cuts its lineage.',
  fix: 'unsafe',
  options: {
    interval: { description: 'The most rounds that may pass without a checkpoint.', default: 10, minimum: 1 },
  },
  check({ model, options: { interval }, sparkVersion, isEnabled, report }) {
    const long = growthsOf(model).filter((growth) => growth.rounds > interval && !mayBeCut(model, growth));
    for (const growth of withoutOverlaps(long)) {
      // A streaming Dataset cannot be checkpointed.
      if (growth.next.isStreaming || bodyOf(growth.next).hasSyntaxError || staysFlat(growth)) continue;
      if (isEnabled('union-in-loop') && accumulatingUnion(growth)) continue;
      if (isEnabled('with-column-in-loop') && columnByColumnStep(growth)) continue;
      const at = placeOf(growth);
      if (!at) continue;
      report({
        at,
        message: messageFor(growth, interval),
        related: relatedTo(growth),
        fixes: checkpointFixes(model, growth, interval, sparkVersion),
      });
    }
  },
});
