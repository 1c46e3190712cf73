// One half-typed line can make the parser's own recovery discard the methods and closures around it.

import type { Span } from '../../source/span';
import type { Concrete } from '../convert/concrete';
import { COMMENT_OR_LITERAL } from '../skim';
import { overwrite, type Read, type Reading } from './respelling';

/** Each attempt is another parse. */
const MAX_ATTEMPTS = 3;
/** An odd quote, a keyword with nothing after it, or a gap where an expression belongs. */
const UNFINISHED = /"|(?<![\w.`])(?:va[lr]|def|new|import|case|class|object)$|(?:=>|<-|=)\s*\)/;

/** A line without its indentation. In `code`, comments are blank and literals are digits. */
interface Line extends Span {
  readonly code: string;
  readonly indent: number;
}

/** If the text parses without one of its lines, that line becomes the one error and an unknown value. */
export function withoutBrokenLine(reading: Reading, read: Read): Reading {
  const { spelling, errors } = reading;
  const [first] = errors;
  if (!first) return reading;
  const lines = linesOf(spelling);
  const evident = [...oddlyBracketed(lines), ...unfinished(lines)];
  for (const line of [...new Set([...evident, ...linesAround(lines, first)])].slice(0, MAX_ATTEMPTS)) {
    // The parser has already kept the damage within this line, and has read the rest of it.
    if (!evident.includes(line) && errors.every(({ start, end }) => line.start <= start && end <= line.end)) break;
    const second = read(overwrite(spelling, [line], 'x'));
    if (second.errors.length > 0) continue;
    markUnknown(second.root, line);
    return { ...second, errors: [{ start: line.start, end: line.end }] };
  }
  return reading;
}

function linesOf(text: string): Line[] {
  const masked = text.replace(COMMENT_OR_LITERAL, (found) => {
    if (found.startsWith('/')) return found.replace(/[^\n]/g, ' ');
    return '0'.repeat(found.length);
  });
  return Array.from(masked.matchAll(/^([ \t]*)(\S.*)/gm), ({ index, 1: margin = '', 2: rest = '' }) => {
    const code = rest.trimEnd();
    const start = index + margin.length;
    return { start, end: start + code.length, code, indent: margin.length };
  });
}

function balanceOf({ code }: Line): number {
  return (code.match(/[([{]/g)?.length ?? 0) - (code.match(/[)\]}]/g)?.length ?? 0);
}

/** Lines that account for the file's surplus of brackets, and that the indentation around them does not bear out. */
function oddlyBracketed(lines: readonly Line[]): Line[] {
  const surplus = lines.reduce((sum, line) => sum + balanceOf(line), 0);
  if (surplus === 0) return [];
  return lines.filter((line, index) => {
    if (balanceOf(line) !== surplus) return false;
    if (surplus < 0) return /^[)\]}]+$/.test(line.code) ? line.indent >= (lines[index - 1]?.indent ?? 0) : true;
    const next = lines[index + 1];
    return !next || next.indent < line.indent || (next.indent === line.indent && !/^[)\]}]/.test(next.code));
  });
}

function unfinished(lines: readonly Line[]): Line[] {
  return lines.filter(({ code, indent }, index) => {
    const next = lines[index + 1];
    const isDangling =
      code.endsWith('.') &&
      (!next || next.indent < indent || /^(va[lr]|def|if|for|while|try|import)\b/.test(next.code));
    return isDangling || UNFINISHED.test(code);
  });
}

/** The parser often notices an error only on the line after it. */
function linesAround(lines: readonly Line[], error: Span): Line[] {
  const index = lines.findLastIndex((line) => line.start <= error.start);
  return [lines[index], lines[index - 1]].filter((line) => line !== undefined);
}

function markUnknown(root: Concrete, line: Span): void {
  for (let node: Concrete | undefined = root; node;) {
    const children: Concrete[] = node.children;
    const index = children.findIndex(({ start, end }) => start <= line.start && line.end <= end);
    node = children[index];
    if (node?.type === 'identifier') children[index] = { ...node, type: 'ERROR' };
  }
}
