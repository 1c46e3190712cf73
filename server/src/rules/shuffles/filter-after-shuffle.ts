import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { shuffles } from '../../model/partitions';
import { readsItem } from '../../model/records';
import { bodyOf, loopsBetween, regionsBetween } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Data } from '../../model/values';
import { defineRule } from '../rule';
import { moveFilter } from './move-filter';
import type { Route } from './move-filter';

const FARTHEST = 30;

function canPrecede({ step }: Data, testsKeyOnly: boolean): boolean {
  if (step?.receiver !== 'rdd') return false;
  if (step.name === 'filter' || hasTrait(step, 'deduplicates', 'sorts')) return true;
  if (step.shuffle && step.element === 'same' && !hasTrait(step, 'aggregates', 'joins')) return true;
  if (!testsKeyOnly) return false;
  if (hasTrait(step, 'joins')) return step.element === 'joined';
  return step.input === 'value' || (step.shuffle !== undefined && hasTrait(step, 'byKey'));
}

/** Nothing but the next step sees this node's records. */
function feedsOnly(data: Data, filter: Call): boolean {
  const isRepeated =
    loopsBetween(data, filter).length > 0 || regionsBetween(data, filter).some(({ kind }) => kind === 'closure');
  return data.uses.length === 1 && !data.isHidden && bodyOf(data) === bodyOf(filter) && !isRepeated;
}

/** The way back from a node to the earliest shuffles that a test could precede. */
function routeFrom(data: Data, filter: Call, testsKeyOnly: boolean, distance = 0): Route | undefined {
  if (distance > FARTHEST || !feedsOnly(data, filter) || !canPrecede(data, testsKeyOnly)) return undefined;
  const earlier = data.parents.map((parent) => routeFrom(parent, filter, testsKeyOnly, distance + 1));
  return shuffles(data) !== 'no' || earlier.some((route) => route) ? { data, earlier } : undefined;
}

function nearestShuffle({ data, earlier }: Route): Data {
  const next = earlier.find((route) => route);
  return next && shuffles(data) === 'no' ? nearestShuffle(next) : data;
}

function testsKeyOnly(model: Model, { closures: [test] }: Call): boolean {
  return test !== undefined && !readsItem(model, test, 1) && readsItem(model, test, 0);
}

export const filterAfterShuffle = defineRule({
  id: 'filter-after-shuffle',
  group: 'performance',
  summary: 'An RDD filter drops records just after they were shuffled.',
  fix: 'safe',
  check({ model, report }) {
    for (const filter of model.calls('rdd', 'filter')) {
      if (!isData(filter.receiver) || bodyOf(filter).hasSyntaxError) continue;
      const isOnKey = testsKeyOnly(model, filter);
      const route = routeFrom(filter.receiver, filter, isOnKey);
      const shuffle = route && nearestShuffle(route).call;
      if (!route || !shuffle) continue;
      const advice = isOnKey ? 'It tests only the key, so apply it' : 'Apply it';
      report({
        at: filter.name,
        message: `This filter drops records that \`${shuffle.name.text}\` has just shuffled. ${advice} before the shuffle.`,
        related: [{ at: shuffle.name, message: 'The records are shuffled here.' }],
        fixes: [moveFilter(model, filter, route)],
      });
    }
  },
});
