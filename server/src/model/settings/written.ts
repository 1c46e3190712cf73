import type { Edit, Span } from '../../source/span';

/** A key or a value, as Spark receives it. */
export interface Written {
  readonly text: string;
  /** The span to report at. */
  readonly at: Span;
  /** Where each character stands in the file. Absent when that is not known, so that it cannot be edited. */
  readonly offsets?: readonly number[];
  /** It comes from a variable, which other code may read too. */
  readonly isShared?: boolean;
  /** A Scala number or Boolean, which needs quotes to become anything else. */
  readonly isUnquoted?: boolean;
}

/** Spark's own references, and what template tools fill in. */
const PLACEHOLDER = /\$[{(\w]|\{\{|[#%]\{|<.*>|^@.*@$|^%.*%$|^__.*__$|^\{.*\}$|^\[.*\]$|^\.\.\.$|^\?+$|^[xX]{2,}/;

export function isPlaceholder(text: string): boolean {
  return text.trim() === '' || PLACEHOLDER.test(text);
}

/** `at` spells the text, perhaps with escapes. */
export function writtenAt(text: string, at: Span, fileText: string): Written {
  if (fileText.slice(at.start, at.end) !== text) return { text, at };
  return { text, at, offsets: Array.from({ length: text.length }, (_, index) => at.start + index) };
}

/** Where part of the text stands, if it stands there in one piece. */
export function spanIn({ text, offsets }: Omit<Written, 'at'>, from = 0, to = text.length): Span | undefined {
  const start = offsets?.[from];
  const isWhole = start !== undefined && offsets?.slice(from, to).every((offset, index) => offset === start + index);
  return isWhole && to > from ? { start, end: start + to - from } : undefined;
}

export function rewrite(written: Omit<Written, 'at'>, text: string, from?: number, to?: number): Edit | undefined {
  const span = spanIn(written, from, to);
  return span && { ...span, text: written.isUnquoted && !/^(?:\d{1,9}|true|false)$/.test(text) ? `"${text}"` : text };
}
