export const KIB = 1024;
export const MIB = 1024 * KIB;
const GIB = 1024 * MIB;
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;

export type Dimension = 'size' | 'time';

export interface Unit {
  readonly suffix: string;
  readonly label: string;
  /** In bytes or milliseconds. */
  readonly amount: number;
  /** What people write for it, whether Spark takes that or not. */
  readonly spellings: RegExp;
}

/** Smallest first. */
export const UNITS: Readonly<Record<Dimension, readonly Unit[]>> = {
  size: [
    { suffix: 'b', label: 'bytes', amount: 1, spellings: /^(?:b|bytes?)$/ },
    { suffix: 'k', label: 'KiB', amount: KIB, spellings: /^(?:ki?b?|kilobytes?)$/ },
    { suffix: 'm', label: 'MiB', amount: MIB, spellings: /^(?:mi?b?|megs?|megabytes?)$/ },
    { suffix: 'g', label: 'GiB', amount: GIB, spellings: /^(?:gi?b?|gigs?|gigabytes?)$/ },
    { suffix: 't', label: 'TiB', amount: 1024 * GIB, spellings: /^(?:ti?b?|terabytes?)$/ },
    { suffix: 'p', label: 'PiB', amount: MIB * GIB, spellings: /^pi?b?$/ },
  ],
  time: [
    { suffix: 'us', label: 'µs', amount: 0.001, spellings: /^(?:us|micros|microseconds?)$/ },
    { suffix: 'ms', label: 'ms', amount: 1, spellings: /^(?:ms|msecs?|millis|milliseconds?)$/ },
    { suffix: 's', label: 's', amount: SECOND, spellings: /^(?:s|secs?|seconds?)$/ },
    { suffix: 'min', label: 'min', amount: MINUTE, spellings: /^(?:m|mins?|minutes?)$/ },
    { suffix: 'h', label: 'h', amount: 60 * MINUTE, spellings: /^(?:h|hrs?|hours?)$/ },
    { suffix: 'd', label: 'd', amount: 1440 * MINUTE, spellings: /^(?:d|days?)$/ },
  ],
};

const ACCEPTED: Readonly<Record<Dimension, RegExp>> = {
  size: /^-?\d+(?:b|[kmgtp]i?b?)?$/i,
  time: /^-?\d+(?:us|ms|s|m|min|h|d)?$/i,
};

export function isBareNumber(text: string): boolean {
  return /^\d+$/.test(text.trim());
}

/** What the author meant, in bytes or milliseconds, even by `1.5g` or `60 sec`. */
export function intendedQuantity(dimension: Dimension, text: string, bareUnit: number): number | undefined {
  const [, digits, suffix] = /^(-?(?:\d+\.?\d*|\.\d+))\s*([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const unit = suffix ? UNITS[dimension].find(({ spellings }) => spellings.test(suffix))?.amount : bareUnit;
  return unit === undefined ? undefined : Number(digits) * unit;
}

/** Bytes or milliseconds as Spark reads them, rounded down to the key's unit. Undefined where Spark refuses. */
export function parseQuantity(dimension: Dimension, text: string, bareUnit: number): number | undefined {
  const amount = ACCEPTED[dimension].test(text.trim()) ? intendedQuantity(dimension, text, bareUnit) : undefined;
  return amount === undefined ? undefined : Math.trunc(amount / bareUnit) * bareUnit;
}

function largestWholeUnit(dimension: Dimension, amount: number): Unit | undefined {
  return UNITS[dimension].findLast((unit) => unit.amount >= 1 && Number.isInteger(amount / unit.amount));
}

/** In Spark's syntax: `1536m`. */
export function writeQuantity(dimension: Dimension, amount: number): string {
  const unit = largestWholeUnit(dimension, amount);
  return unit && amount !== 0 ? `${amount / unit.amount}${unit.suffix}` : String(amount);
}

export function formatNumber(number: number): string {
  return String(number).replace(/(?<!\.\d*)\B(?=(?:\d{3})+(?!\d))/g, ',');
}

/** For people: `1.5 GiB`, `120 s` as `2 min`. */
export function formatQuantity(dimension: Dimension, amount: number): string {
  const units = UNITS[dimension].filter((unit) => unit.amount >= 1);
  const unit = units.findLast((candidate) => candidate.amount <= Math.abs(amount)) ?? units[0];
  if (!unit) return String(amount);
  const count = Number((amount / unit.amount).toFixed(2));
  return `${formatNumber(count)} ${count === 1 && unit.label === 'bytes' ? 'byte' : unit.label}`;
}

export function unitLabel(dimension: Dimension, amount: number): string {
  return largestWholeUnit(dimension, amount)?.label ?? '';
}
