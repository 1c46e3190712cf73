import type { Edit, Span } from './span';

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The line that holds an offset, without its line end. */
export function lineAt(text: string, offset: number): Span {
  const end = text.indexOf('\n', offset);
  const start = lineStart(text, offset);
  return { start, end: end < 0 ? text.length : end - Number(end > start && text[end - 1] === '\r') };
}

export function indentAt(text: string, offset: number): string {
  return textAt(/[ \t]*/y, text, lineStart(text, offset)) ?? '';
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
