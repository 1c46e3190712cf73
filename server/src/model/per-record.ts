import { isMadeOnDemand } from './effects';
import { partitionBehind, partitionOf, recordRegionOf, runsWithItsCall } from './execution';
import type { Call } from './facts';
import { reachable } from './flow';
import { ancestorsOf } from './lineage';
import { waitsForBatch } from './occasions';
import { bodyOf, loopsOf, regionsBetween, regionsOf } from './regions';
import type { Closure, Loop, Place } from './regions';
import { callsIn } from './set-up';
import { hasTrait, isData, numberOf } from './values';
import type { Data, Value } from './values';

/** Each element of this data stands for many records, or has a partition to itself. */
function holdsBatches(data: Data): boolean {
  const keepsElements = (each: Data): boolean => each.step?.element === 'same' || each.step?.element === 'values';
  return [...ancestorsOf(data, (each) => !keepsElements(each))].some(({ step, call, source }) => {
    if (step?.name === 'glom' || hasTrait(step, 'groups')) return true;
    if (source === 'local') return (call?.args[0]?.value.size ?? Infinity) <= (numberOf(call?.args[1]?.value) ?? 1);
    const given = step?.runs === 'partition' ? call?.closures[0]?.result : undefined;
    return given?.call?.name.text === 'grouped' || given?.size === 1;
  });
}

/** A `while (it.hasNext)` may take a whole batch in each round. */
function takesOneElement(loop: Loop): boolean {
  if (loop.form !== 'while') return true;
  const reads = callsIn(loop).filter((call) => call.receiver === loop.over && call.name.text !== 'hasNext');
  return reads.length > 0 && reads.every((call) => call.name.text === 'next' && call.region === loop);
}

/** The batches and groups, given to a closure or a loop, that the loops around a place walk one record at a time. */
function elementsWalkedAround(place: Place): Value[] {
  return loopsOf(place).flatMap((loop) => {
    const root = loop.over?.elementsOf ?? loop.over;
    const whole = root?.origin === 'part' ? root.inputs[0] : root;
    return whole?.origin === 'element' && takesOneElement(loop) ? [whole] : [];
  });
}

/** The loop over a partition's batches, where a place runs for each record of a batch. */
function batchLoopOf(place: Place): Loop | undefined {
  return loopsOf(place).find(
    ({ over }) =>
      over?.call?.name.text === 'grouped' &&
      partitionOf(over.call.receiver) &&
      elementsWalkedAround(place).some(({ inputs }) => inputs[0] === over) &&
      regionsBetween(over, place).every((region) => region.kind !== 'closure' || runsWithItsCall(region)),
  );
}

/** As `recordRegionOf`, but not where a round handles a batch or a group as a whole. */
export function singleRecordRegionOf(place: Place): Closure | Loop | undefined {
  const region = recordRegionOf(place);
  if (!region) return batchLoopOf(place);
  if (region.kind === 'loop') return takesOneElement(region) ? region : undefined;
  const data = region.call?.receiver;
  const isGivenGroups = region.call?.api?.input === 'keyAndIterator';
  const isGivenMany = isGivenGroups || (isData(data) && holdsBatches(data));
  return !isGivenMany || elementsWalkedAround(place).some((element) => element.region === region) ? region : undefined;
}

/** In a `catch`, which few records reach. */
export function isInHandler(place: Place): boolean {
  return regionsOf(place).some((region) => region.kind === 'branch' && region.form === 'catch');
}

/** The calls through which this file reaches a place in a helper, as a matter of course. */
export function usualCallersOf(place: Place): Call[] {
  const runsWithItsBody = (each: Place): boolean =>
    !isInHandler(each) &&
    !waitsForBatch(each) &&
    regionsOf(each).every((region) => region.kind !== 'closure' || runsWithItsCall(region));
  const callersOf = (each: Place): Call[] => {
    const { form, callers } = bodyOf(each);
    return (form === 'method' || form === 'function') && runsWithItsBody(each)
      ? callers.filter((call) => !isMadeOnDemand(call))
      : [];
  };
  return [...reachable(callersOf(place), callersOf)].filter((call) => !isInHandler(call) && !waitsForBatch(call));
}

/** The call, made for every record, through which this file reaches a place in a helper. */
export function perRecordCallerOf(place: Place): Call | undefined {
  return usualCallersOf(place).find((call) => singleRecordRegionOf(call));
}

/** The loop that runs a place once for each record of a partition, also batch by batch or in a helper of this file. */
export function partitionLoopOf(place: Place): Loop | undefined {
  const walksRecords = ({ over }: Loop): boolean => {
    const root = over?.elementsOf ?? over;
    const batches = root?.origin === 'element' ? root.inputs[0]?.call : undefined;
    return partitionBehind(batches?.name.text === 'grouped' ? batches.receiver : over) !== undefined;
  };
  for (const region of regionsOf(place)) {
    if (region.kind === 'loop' && walksRecords(region) && takesOneElement(region)) return region;
    if (region.kind === 'closure' && !runsWithItsCall(region)) return undefined;
  }
  return undefined;
}
