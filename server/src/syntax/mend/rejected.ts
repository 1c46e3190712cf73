// Valid Scala that the grammar rejects. Most of it is Scala 2 that it reads as Scala 3 would.

import { overwrite } from './respelling';
import type { Read, Reading } from './respelling';

const NEW_KEYWORD = /\b(?:(?:enum|export|extension|given|then)\b|using(?=\s*[=:,)]))/g;
const POSTFIX_COMMAND = /(?<=[\w)"]) (?=!{1,2}[ \t]*\r?\n)/g;
const SLASH_IN_OPERATOR = /:\/(?![/*])/g;
const AFTER_PROCEDURE = /(\bdef (?:[^\n=/]|=>){0,300}[\w)][ \t\r]*)\n(?=\s*(?:def |va[lr] |\}))/g;
const ODD_LINE_START = /(?<=^[ \t]*)(?:;|`[^`\n]+`(?=\s*=))/gm;
const GENERATOR_LINE = /<-.{1,200}\sif\b.{1,200}\sif\b/g;
const SYMBOL_NAME = /(?<=[\s(,]')(?:\*|[a-z]+\b)(?![\w'])/g;
const BROKEN_HEADER = /\b(?:class|trait) \w+\s+\[[^{}]{1,500}?\]\s*\(|(?<=\w)[ \t]*\r?\n\s*\[/g;
const BEFORE_ELSE = /(?<=\})\s+(?=else\b)/g;
const AFTER_CLASS = /(\bclass \w+\([^{}]{0,500}?\)\s*\n[ \t]*)[ \t](?=\w)(?!extends|with|derives)/g;
const PARAMETER_AFTER_ARROW = /(?<==>\s{0,80}) (\w+: ?[\w.]+(?:\[[^\n=]{1,200}\])?) (?==>)/g;
const BEFORE_PLACEHOLDER = /\[[\w, ]{1,80}\] =>(?= \(_:)/g;
/** How far from its cause the parser may report an error. */
const REACH = 500;

/** `val enum = …`. */
export function withNewKeywordsAsNames(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(NEW_KEYWORD, (word) => word.replace(/.$/, '0')));
}

/** The symbols `'type` and `'*`. */
export function withSymbolsAsNames(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(SYMBOL_NAME, (name) => 'x'.repeat(name.length)));
}

/** `for (x <- xs if a if b)`. */
export function withGuardsSeparated(reading: Reading, read: Read): Reading {
  const separate = (line: string): string => line.replace(/(?<!\belse|[=;])\sif\b/g, ';if');
  return ifItMends(reading, read, (text) => text.replace(GENERATOR_LINE, separate));
}

/** `def close(force: Boolean)`, with no result type. The grammar misses a separator before the next line's member. */
export function withAbstractProceduresEnded(reading: Reading, read: Read): Reading {
  const startsLine = (offset: number): boolean =>
    /\n[ \t]+$/.test(reading.spelling.slice(Math.max(0, offset - 80), offset));
  const indents = reading.errors
    .filter(({ start, end }) => start === end && startsLine(start))
    .map(({ start }) => ({ start: start - 1, end: start }));
  const ended = ifItMends(reading, read, (text) => overwrite(text, indents, ';'));
  return ifItMends(ended, read, (text) => text.replace(AFTER_PROCEDURE, '$1;'));
}

/** Type parameters or type arguments on a line of their own. */
export function withHeadersJoined(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(BROKEN_HEADER, (header) => header.replace(/\s/g, ' ')));
}

/** `"ls" !` at the end of a line, with `else` or `case` on the next. */
export function withCommandsDotted(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(POSTFIX_COMMAND, '.'));
}

/** A line that starts with a semicolon, or with an assignment to a name in backticks. */
export function withLineStartsPlain(reading: Reading, read: Read): Reading {
  const plain = (start: string): string => (start === ';' ? ' ' : 'x'.repeat(start.length));
  return ifItMends(reading, read, (text) => text.replace(ODD_LINE_START, plain));
}

/** `if (c) try { … } catch { … } else …`. */
export function withElsesSeparated(reading: Reading, read: Read): Reading {
  const endsComment = (offset: number): boolean => reading.comments.some(({ end }) => end === offset);
  const separate = (gap: string, offset: number): string => (endsComment(offset) ? gap : ';'.padEnd(gap.length));
  return ifItMends(reading, read, (text) => text.replace(BEFORE_ELSE, separate));
}

/** Deep inside anonymous classes, the grammar can miss the end of a class that has no body. */
export function withClassesEnded(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(AFTER_CLASS, '$1;'));
}

/** `case 1 => a: Int => new B(a)`. */
export function withParametersEnclosed(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(PARAMETER_AFTER_ARROW, '($1)'));
}

/** Scala 3's `[A] => (_: List[A]).head`. */
export function withPlaceholdersPlain(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(BEFORE_PLACEHOLDER, (found) => ' '.repeat(found.length)));
}

/** Breeze's `/:/`. */
export function withSlashesReplaced(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(SLASH_IN_OPERATOR, ':+'));
}

function ifItMends(reading: Reading, read: Read, respell: (text: string) => string): Reading {
  const [first] = reading.errors;
  if (!first) return reading;
  const spelling = respell(reading.spelling);
  // While someone types, most errors are real, and a parse for each respelling far from them would be felt.
  const near = (text: string): string => text.slice(Math.max(0, first.start - REACH), first.end + REACH);
  const second = near(spelling) === near(reading.spelling) ? reading : read(spelling);
  return second.errors.length === 0 ? second : reading;
}
