import { partitionOf, recordRegionOf } from './execution';
import { ancestorsOf } from './lineage';
import type { Closure, Loop, Place } from './regions';
import { callsIn } from './set-up';
import { hasTrait, isData, numberOf } from './values';
import type { Data } from './values';

/** Each element of this data stands for many records, or has a partition to itself. */
function holdsBatches(data: Data): boolean {
  const keepsElements = (each: Data): boolean => each.step?.element === 'same' || each.step?.element === 'values';
  return [...ancestorsOf(data, (each) => !keepsElements(each))].some(({ step, call, source }) => {
    if (step?.name === 'glom' || hasTrait(step, 'groups')) return true;
    if (source === 'local') return (call?.args[0]?.value.size ?? Infinity) <= (numberOf(call?.args[1]?.value) ?? 0);
    return step?.runs === 'partition' && call?.closures[0]?.result?.call?.name.text === 'grouped';
  });
}

/** A `while (it.hasNext)` may take a whole batch in each round. */
export function takesOneElement(loop: Loop): boolean {
  if (loop.form !== 'while') return true;
  const reads = callsIn(loop).filter((call) => call.receiver === loop.over && call.name.text !== 'hasNext');
  return reads.length > 0 && reads.every((call) => call.name.text === 'next' && call.region === loop);
}

/** As `recordRegionOf`, but not where a round handles a batch or a group. */
export function singleRecordRegionOf(place: Place): Closure | Loop | undefined {
  const region = recordRegionOf(place);
  if (region?.kind === 'loop') return partitionOf(region.over) && takesOneElement(region) ? region : undefined;
  const data = region?.call?.receiver;
  const isGivenGroups = region?.call?.api?.input === 'keyAndIterator';
  return isGivenGroups || (isData(data) && holdsBatches(data)) ? undefined : region;
}
