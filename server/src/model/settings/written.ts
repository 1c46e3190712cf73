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

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

/** The text that a pattern with the `y` flag matches at an offset. */
export function textAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Deletes the lines that a span has to itself. */
export function removeLines(text: string, span: Span): Edit | undefined {
  const rest = textAt(/[ \t]*(?:\r?\n|$)/y, text, span.end);
  if (rest === undefined || !startsLine(text, span.start)) return undefined;
  return { start: lineStart(text, span.start), end: span.end + rest.length, text: '' };
}
