import { distance } from 'fastest-levenshtein';
import type { KeyFacts } from './key-facts';
import { formatQuantity, intendedQuantity, parseQuantity, writeQuantity, type Dimension } from './quantities';

/** Why a value is refused. */
export interface Fault {
  /** A sentence without its full stop. */
  readonly reason: string;
  /** A value that works. It is certain when the author can have meant nothing else. */
  readonly repair?: { readonly text: string; readonly isCertain: boolean };
}

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[fFdD]?|Infinity|NaN)$/;
const WHOLE_BITS = { int: 31n, long: 63n };

export function dimensionOf({ type }: KeyFacts): Dimension | undefined {
  return type === 'size' || type === 'time' ? type : undefined;
}

/** What Spark makes of a value: sizes in bytes, times in milliseconds. Undefined if it cannot read it. */
export function readValue(facts: KeyFacts, written: string): number | boolean | string | undefined {
  const text = written.trim();
  switch (facts.type) {
    case 'size':
      return /ib?$/i.test(text) && !facts.takesBinarySuffix ? undefined : parseQuantity('size', text, facts.unit ?? 1);
    case 'time':
      return parseQuantity(facts.type, text, facts.unit ?? 1);
    case 'boolean':
      return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'int':
    case 'long': {
      const bound = 1n << WHOLE_BITS[facts.type];
      return WHOLE.test(text) && -bound <= BigInt(text) && BigInt(text) < bound ? Number(text) : undefined;
    }
    case 'double':
      return DECIMAL.test(text) ? parseFloat(text) : undefined;
    default:
      return facts.anyCase ? text.toUpperCase() : text;
  }
}

/** Why the key's own parser, or a check on it alone, refuses a value. */
export function typeFault(facts: KeyFacts, written: string): Fault | undefined {
  const text = written.trim();
  const value = readValue(facts, text);
  if (typeof value === 'number') return facts.choices ? choiceFault(facts, String(value)) : rangeFault(facts, value);
  if (value !== undefined) return choiceFault(facts, text);

  const inner = /^(["'])(.*)\1$/.exec(text)?.[2];
  if (inner !== undefined) return { reason: 'The quotes are part of the value', ...repairWith(facts, inner, true) };
  const beforeRemark = /^(\S+?)\s*(?:#|\/\/|[;,]$)/.exec(text)?.[1];
  if (beforeRemark !== undefined) {
    return {
      reason: `What follows \`${beforeRemark}\` is part of the value`,
      ...repairWith(facts, beforeRemark, true),
    };
  }
  const dimension = dimensionOf(facts);
  if (dimension) return quantityFault(facts, dimension, text);
  if (facts.type === 'boolean') {
    const meant = /^(?:yes|y|on|1|enabled?)$/i.test(text) || resembles(text, 'true') ? 'true' : 'false';
    const isClear = meant === 'true' || /^(?:no|n|off|0|disabled?)$/i.test(text) || resembles(text, 'false');
    return { reason: 'It takes `true` or `false`', ...(isClear ? repairWith(facts, meant, true) : {}) };
  }
  if (facts.type === 'double') {
    const share = /^\d+%$/.test(text) ? String(parseInt(text) / 100) : text.replace(',', '.');
    return { reason: 'It takes a plain number', ...repairWith(facts, share, true) };
  }
  if (WHOLE.test(text)) return { reason: `The number does not fit in ${facts.type === 'int' ? 32 : 64} bits` };
  const whole = text.replace(/\.0*$|L$|[,_](?=\d{3})/g, '');
  return { reason: 'It takes a whole number with no unit', ...repairWith(facts, whole, true) };
}

function resembles(text: string, word: string): boolean {
  const lower = text.toLowerCase();
  return distance(lower, word) <= 1 || [...lower].sort().join('') === [...word].sort().join('');
}

function repairWith(facts: KeyFacts, text: string, isCertain: boolean): Pick<Fault, 'repair'> {
  const works = readValue(facts, text) !== undefined && !typeFault(facts, text);
  return works ? { repair: { text, isCertain } } : {};
}

function quantityFault(facts: KeyFacts, dimension: Dimension, text: string): Fault {
  const reason =
    dimension === 'size'
      ? 'A size is a whole number followed directly by `k`, `m`, `g` or `t`'
      : 'A time is a whole number followed directly by `ms`, `s`, `min`, `h` or `d`';
  const unit = facts.unit ?? 1;
  const meant = /[a-z]$/i.test(text) ? intendedQuantity(dimension, text, unit) : undefined;
  if (meant === undefined) return { reason };
  const rounded = Math.round(meant / unit) * unit;
  return { reason, ...repairWith(facts, writeQuantity(dimension, rounded), rounded === meant) };
}

function rangeFault(facts: KeyFacts, value: number): Fault | undefined {
  if (facts.max && (value > 1 || (value === 1 && facts.max === 'belowOne') || (facts.min && value < 0))) {
    const reason = `It is a fraction from 0 ${facts.max === 'one' ? 'to 1' : 'up to, but not including, 1'}`;
    return { reason, ...(value >= 5 ? repairWith(facts, String(value / 100), false) : {}) };
  }
  if (facts.min === 'positive' && value <= 0) return { reason: 'It must be above zero' };
  if (facts.min === 'zero' && value < 0) return { reason: 'It must not be negative' };
  const limit = facts.limit === undefined ? undefined : readValue(facts, facts.limit);
  if (typeof limit !== 'number' || value < limit) return undefined;
  const dimension = dimensionOf(facts);
  const largest = dimension ? writeQuantity(dimension, limit - (facts.unit ?? 1)) : String(limit - 1);
  const reason = `It must be below ${dimension ? formatQuantity(dimension, limit) : limit}`;
  return { reason, ...repairWith(facts, largest, false) };
}

function choiceFault({ choices, anyCase }: KeyFacts, text: string): Fault | undefined {
  const sameLetters = choices?.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (!choices || choices.includes(text) || (anyCase && sameLetters)) return undefined;
  const near = choices.filter((choice) => resembles(text, choice.toLowerCase()));
  const meant = sameLetters ?? (near.length === 1 ? near[0] : undefined);
  return {
    reason: `It takes one of ${choices.map((choice) => `\`${choice}\``).join(', ')}`,
    ...(meant ? { repair: { text: meant, isCertain: sameLetters !== undefined } } : {}),
  };
}
