import { assignmentsOf, growthsOf, loopOf, withoutOverlaps } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { mayBeCut } from '../../model/lineage-cuts';
import { bodyOf } from '../../model/regions';
import { dividesItsCounter } from '../../model/rounds';
import { hasTrait } from '../../model/values';
import type { Data } from '../../model/values';
import type { Identifier } from '../../syntax/tree';
import { defineRule } from '../rule';
import type { Related } from '../rule';
import { capitalized, describe } from '../wording';
import { accumulatingUnion, columnByColumnStep, timesOf, walksCollection } from './accumulations';
import { checkpointFixes } from './checkpoint-fix';

/** `reduce(_ union _)` is the only way to union many Datasets, and Catalyst merges it into one flat union. */
function staysFlat(growth: Growth): boolean {
  const isUnionOfDatasets = growth.steps.every(({ kind, step }) => kind === 'dataset' && hasTrait(step, 'unions'));
  return isUnionOfDatasets && loopOf(growth)?.form === 'fold';
}

/** One `drop`, or one caller's function, for each item of a list: as many steps as someone has written down. */
function appliesListedSteps(growth: Growth): boolean {
  const isListed = ({ kind, step, call }: Data): boolean =>
    kind === 'dataset' && (step ? step.name === 'drop' : call?.api?.name === 'transform');
  return walksCollection(growth) && growth.steps.every(isListed);
}

function onlyFilters(growth: Growth): boolean {
  return (
    walksCollection(growth) &&
    growth.steps.every(
      ({ kind, step }) => kind === 'dataset' && hasTrait(step, 'takesSql') && hasTrait(step, 'filters'),
    )
  );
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
  const remedy = onlyFilters(growth)
    ? 'Join the conditions into one filter.'
    : `Checkpoint it every ${interval} ${isStream ? 'batches' : 'rounds'}.`;
  return `${capitalized(describe(start))} is rebuilt from itself ${often}, so ${cost}. ${remedy}`;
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
      const loop = loopOf(growth);
      if (appliesListedSteps(growth) || (loop && dividesItsCounter(loop))) continue;
      if (isEnabled('union-in-loop') && accumulatingUnion(growth)) continue;
      if (isEnabled('with-column-in-loop') && columnByColumnStep(growth)) continue;
      const at = placeOf(growth);
      if (!at) continue;
      report({
        at,
        message: messageFor(growth, interval),
        related: relatedTo(growth),
        // A checkpoint would store the rows that later filters drop, and stop those from being pushed down.
        fixes: onlyFilters(growth) ? [] : checkpointFixes(model, growth, interval, sparkVersion),
      });
    }
  },
});
