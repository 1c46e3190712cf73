// The grammar ends an indented body at a `.call` that is indented less, as it is where tabs and spaces mix.

import type { Span } from '../../source/span';
import { gapBefore, overwrite, type Read, type Reading } from './respelling';

const LEADING_DOT = /^([ \t]*)\.(?=[A-Za-z])/gm;

/** Joins each such line to the code above it, if that leaves fewer errors. */
export function withOutdentedCallsJoined(reading: Reading, read: Read): Reading {
  const { spelling, comments, errors } = reading;
  if (errors.length === 0) return reading;
  const code = overwrite(spelling, comments, ' ');
  const gaps: Span[] = [];
  for (const { index, 1: margin = '' } of code.matchAll(LEADING_DOT)) {
    const { start } = gapBefore(code, index);
    const above = code.slice(code.lastIndexOf('\n', start - 1) + 1, start);
    const isChained = (gaps.at(-1)?.end ?? -1) >= start - above.length;
    if (isChained || margin.length < above.search(/\S/)) gaps.push({ start, end: index + margin.length });
  }
  if (gaps.length === 0) return reading;
  const second = read(overwrite(spelling, gaps, ' '));
  return second.errors.length < errors.length ? { ...second, comments } : reading;
}
