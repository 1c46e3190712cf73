import { flatMapped } from '../source/lists';
import { argumentFor } from './bounds';
import type { Call } from './facts';
import { allUses, ingredientsOf, possibleValues } from './flow';
import { marksOf } from './lineage';
import { goesToUnknownCode } from './lineage-cuts';
import type { Model } from './model';
import { isPersistedAndDropped } from './persistence';
import { bodyOf, isInside, loopsOf, regionsOf } from './regions';
import type { Body, Loop, Place } from './regions';
import { mostRoundsOf } from './rounds';
import { leadingTextOf } from './strings';
import { hasTrait, isData } from './values';
import type { Data, Mark, Use, Value } from './values';

/** A value that is persisted anew in each round of a loop, and not released. */
export interface CacheLeak {
  readonly data: Data;
  /** Where it is persisted. That may be in a helper that the loop calls. */
  readonly mark: Mark;
  readonly loop: Loop;
  /** The most values that pile up. Infinity when unknown. */
  readonly count: number;
}

type Round = Loop | Body;

const RELEASES = /unpersist|uncache|clear\s*Cache|getPersistentRDDs/i;

/** Spark caches a Dataset by its plan, so the same query is cached only once. */
function variesWith(data: Data, round: Round): boolean {
  const varies = (value: Value): boolean =>
    isInside(value, round) &&
    (value.origin === 'call'
      ? !value.call?.api && value.kind !== 'scalar'
      : value.origin !== 'literal' && value.origin !== 'ambient' && value.kind !== 'static');
  return data.kind !== 'dataset' || [...ingredientsOf(data, (value) => !isInside(value, round))].some(varies);
}

/** Spark releases a DStream's own RDDs, but not the Dataset of a `foreachBatch`. */
function isNewIn(data: Data, round: Round): boolean {
  const isMadeHere = (value: Value): boolean =>
    isData(value) &&
    isInside(value, round) &&
    (value.origin === 'batch' ? value.kind === 'dataset' : value.step !== undefined);
  return data.kind !== 'dstream' && possibleValues(data).some(isMadeHere) && variesWith(data, round);
}

/** A release that the model cannot tie to one node. */
function releasesUnseen(call: Call): boolean {
  const { api, receiver, callee } = call;
  if (hasTrait(api, 'query')) return RELEASES.test(leadingTextOf(call.args[0]?.value));
  if (callee?.body)
    return callee.body !== bodyOf(call) && callee.body.calls.some((inner) => !inner.callee && releasesUnseen(inner));
  if (!RELEASES.test(call.name.text)) return false;
  const isFollowed = (value: Value): boolean =>
    isData(value) &&
    (value.step
      ? !hasTrait(value.step, 'relabels')
      : value.origin !== 'external' && value.origin !== 'element' && value.origin !== 'part');
  return (
    !isData(receiver) || !possibleValues(receiver).every((value) => isFollowed(value) || !isInside(value, bodyOf(call)))
  );
}

function isKeptForLater(model: Model, use: Use): boolean {
  // A field is followed like a local variable, unless other code releases what it cannot name.
  if (use.kind === 'stored' && model.assignments.some(({ node }) => node === use.node))
    return model.allCalls.some(releasesUnseen);
  if (use.kind === 'argument' || use.kind === 'receiver') {
    return goesToUnknownCode(use) || hasTrait(use.call.api, 'view') || use.call.receiver?.kind === 'collection';
  }
  return use.kind === 'stored' || use.kind === 'returned' || (use.kind === 'packed' && use.into.kind === 'tuple');
}

function mayBeReleased(model: Model, data: Data, round: Round): boolean {
  return (
    marksOf(data, 'unpersist').some((mark) => isInside(mark, round)) ||
    allUses(data).some((use) => isInside(use, round) && isKeptForLater(model, use)) ||
    bodyOf(data).calls.some((call) => isInside(call, round) && releasesUnseen(call))
  );
}

/** The loops, from the innermost out, that add a cached value and release none. */
function leakingLoops(model: Model, data: Data, mark: Mark): Loop[] {
  const loops = loopsOf(mark);
  const releasing = loops.findIndex((loop) => mayBeReleased(model, data, loop));
  return loops.slice(0, releasing < 0 ? undefined : releasing).filter((loop) => isNewIn(data, loop));
}

/** The helper has the place under `if (keep)`, and this call is not seen to pass `keep = true`. */
function mayTurnOff(call: Call, place: Place): boolean {
  return regionsOf(place).some((region) => {
    const test = region.kind === 'branch' && region.test?.value === 'true' ? region.test : undefined;
    const flag = test && bodyOf(place).parameters.find(({ variables }) => variables[0]?.name.text === test.subject);
    return flag !== undefined && argumentFor(call, flag)?.constant !== test?.holds;
  });
}

/** The loops that call the helper which holds a mark, and leak through it. */
function leakingCallers(model: Model, data: Data, mark: Mark): Loop[] {
  const body = bodyOf(mark);
  const staysInside = isNewIn(data, body) && !mayBeReleased(model, data, body);
  const isOnlyMark = body.calls.filter((call) => hasTrait(call.api, 'persists')).length === 1;
  for (const call of body.callers.filter((each) => loopsOf(each).length > 0 && !mayTurnOff(each, mark))) {
    const replayed = model.data.flatMap((each) =>
      each.marks
        .filter((own) => own.call === call && own.kind === 'persist')
        .map((own) => leakingLoops(model, each, own)),
    );
    const clears = (loop: Loop): boolean =>
      bodyOf(call).calls.some((other) => isInside(other, loop) && releasesUnseen(other));
    const loops = staysInside ? loopsOf(call).filter((loop) => !clears(loop)) : isOnlyMark ? (replayed[0] ?? []) : [];
    if (loops.length > 0) return loops;
  }
  return [];
}

export function cacheLeaksOf(model: Model): CacheLeak[] {
  if (model.loops.length === 0) return [];
  return flatMapped(model.data, (data) =>
    flatMapped(data.marks, (mark): CacheLeak[] => {
      // A helper of this file is judged where it persists.
      if (mark.kind !== 'persist' || (mark.isHidden && (mark.call.api ?? mark.call.callee?.body))) return [];
      // One of another file may persist only when it is asked to, and then its level is not known.
      if ((mark.isHidden && mark.level === undefined) || isPersistedAndDropped(data)) return [];
      const own = leakingLoops(model, data, mark);
      const loops = own.length > 0 ? own : leakingCallers(model, data, mark);
      return loops[0] ? [{ data, mark, loop: loops[0], count: mostRoundsOf(loops) }] : [];
    }),
  );
}
