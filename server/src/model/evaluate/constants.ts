import { numberOf, stringOf } from '../values';
import type { Constant, Value } from '../values';

/** Text that doubles on every line would otherwise fill the memory. */
const LONGEST_TEXT = 1_000_000;

/** Scala and JavaScript print fractions differently, so those are not followed. */
function printed(part: string | Value): string | undefined {
  if (typeof part === 'string') return part;
  const { constant, type } = part;
  return constant === undefined || type?.name === 'Double' || type?.name === 'Float' ? undefined : String(constant);
}

export function joinedText(parts: readonly (string | Value)[], separator = ''): string | undefined {
  let text: string | undefined;
  for (const part of parts) {
    const piece = printed(part);
    if (piece === undefined) return undefined;
    text = text === undefined ? piece : text + separator + piece;
    if (text.length > LONGEST_TEXT) return undefined;
  }
  return text ?? '';
}

export function foldArithmetic(
  operator: string,
  left: number | undefined,
  right: number | undefined,
  type: string,
): number | undefined {
  if (left === undefined || right === undefined) return undefined;
  const exact = { '+': left + right, '-': left - right, '*': left * right, '/': left / right, '%': left % right }[
    operator
  ];
  if (exact === undefined || !Number.isFinite(exact)) return undefined;
  if (type === 'Double' || type === 'Float') return exact;
  return Math.abs(exact) > (type === 'Long' ? Number.MAX_SAFE_INTEGER : 2 ** 31 - 1) ? undefined : Math.trunc(exact);
}

/** A method of a constant that takes no arguments. */
export function foldConversion(name: string, value: Value): Constant | undefined {
  const { constant } = value;
  if (name === 'toString') return constant === null ? undefined : printed(value);
  if (/^to(?:Int|Long|Double)$/.test(name)) {
    const number = typeof constant === 'string' && /^-?\d{1,15}$/.test(constant) ? Number(constant) : numberOf(value);
    return number === undefined || name === 'toDouble' ? number : Math.trunc(number);
  }
  if (typeof constant !== 'string') return undefined;
  if (name === 'stripMargin') return constant.replace(/^[ \t]*\|/gm, '');
  if (name === 'trim') return constant.trim();
  return name === 'toLowerCase' ? constant.toLowerCase() : name === 'toUpperCase' ? constant.toUpperCase() : undefined;
}

function ordinalOf(value: Value | undefined): number | undefined {
  return value?.type?.name === 'Char' ? stringOf(value)?.charCodeAt(0) : numberOf(value);
}

export function sizeOfRange(
  from: Value | undefined,
  to: Value | undefined,
  by: Value | undefined,
  isInclusive: boolean,
): number | undefined {
  const [start, end, step] = [ordinalOf(from), ordinalOf(to), by ? numberOf(by) : 1];
  if (start === undefined || end === undefined || !step) return undefined;
  const steps = (end - start) / step;
  return Math.max(0, isInclusive ? Math.floor(steps) + 1 : Math.ceil(steps));
}
