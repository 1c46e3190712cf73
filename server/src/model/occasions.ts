import type { Call, Variable } from './facts';
import { isChangeable } from './mutation';
import { regionsBetween, regionsOf } from './regions';
import type { Place } from './regions';
import { callsIn } from './set-up';
import { numberOf } from './values';

const SMALLEST_BATCH = 10;

/** The variable is still there the next time that a place is reached. */
export function outlives({ form, region }: Variable, place: Place): boolean {
  return form === 'field' || regionsBetween({ region, order: 0 }, place).some(({ kind }) => kind !== 'branch');
}

/** `buffer.size >= limit`, `pending == limit` or `index % 1000`. */
function measuresBatch({ name, receiver, args }: Call, place: Place): boolean {
  if ((numberOf(args[0]?.value) ?? Infinity) < SMALLEST_BATCH || !receiver) return false;
  if (name.text === '%') return true;
  if (!/^(?:>=?|==)$/.test(name.text)) return false;
  const buffer = /^(?:size|length)$/.test(receiver.call?.name.text ?? '') ? receiver.call?.receiver : undefined;
  const measured = buffer ?? receiver;
  const grows = buffer !== undefined && buffer.type?.name !== 'Array' && isChangeable(buffer);
  if (measured.field) return grows || measured.field.isMutable;
  return measured.variables.some((variable) => (grows || variable.isMutable) && outlives(variable, place));
}

/** It runs only when enough records have gathered, as the flush of a buffer does. */
export function waitsForBatch(place: Place): boolean {
  return regionsOf(place).some((region) => {
    if (region.kind !== 'branch' || region.node.kind !== 'if' || region.arm !== region.node.whenTrue) return false;
    return callsIn(region, region.node.condition).some((call) => measuresBatch(call, place));
  });
}
