import { currentName, defaultOf, valueFacts } from './catalog';
import type { SparkVersion } from '../version';
import { USUAL_SIZES } from './overlay';
import { isBareNumber, parseQuantity, UNITS, type Dimension } from './quantities';
import { dimensionOf } from './values';

/** Amounts are in bytes or milliseconds. */
export interface UnitSlip {
  readonly dimension: Dimension;
  readonly read: number;
  readonly usual: number;
  /** The same number with the unit that brings it nearest to the usual amount. */
  readonly likely: string;
}

const FAR_BELOW = 100;
// People raise timeouts a hundredfold on purpose.
const FAR_ABOVE = 1000;
/** Whoever writes a number this long has done the conversion. */
const WORKED_OUT = 10_000;
const NAMES_ITS_TIME_UNIT = /(?:Ms|\.ms|Millis|Secs|[sS]econds)$/;
/** For these, 1 is the customary way to say "always" or "never". */
const THRESHOLD = /Threshold|InBytes$|minPartitionSize$/;

/** Set when a bare number's implied unit puts it orders of magnitude from what is usual for its key. */
export function unitSlipOf(key: string, written: string, version: SparkVersion): UnitSlip | undefined {
  const facts = valueFacts(key, version);
  const dimension = facts && dimensionOf(facts);
  const number = Number(written);
  if (!dimension || !isBareNumber(written) || number === 0) return undefined;
  if (NAMES_ITS_TIME_UNIT.test(key) || (number === 1 && THRESHOLD.test(key))) return undefined;

  const unit = facts.unit ?? 1;
  const usualText = USUAL_SIZES.get(currentName(key, version)) ?? defaultOf(key, version) ?? '';
  const usual = parseQuantity(dimension, usualText, unit) ?? 0;
  const read = number * unit;
  const isFar = read >= usual * FAR_ABOVE || (read * FAR_BELOW <= usual && number < WORKED_OUT);
  if (usual <= 0 || !isFar) return undefined;

  const distance = (amount: number): number => Math.abs(Math.log10((number * amount) / usual));
  const candidates = UNITS[dimension].filter(({ amount }) => amount >= 1 && distance(amount) < Math.log10(FAR_BELOW));
  const [nearest] = candidates.sort((a, b) => distance(a.amount) - distance(b.amount));
  return nearest && { dimension, read, usual, likely: `${number}${nearest.suffix}` };
}
