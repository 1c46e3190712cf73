import { indentAt, lineStart, textAt } from '../../source/lines';
import type { Edit, Span } from '../../source/span';
import { DASH } from '../../spark/config/launcher';
import type { Command } from '../../syntax/shell/script';
import { readLine, type Line } from '../../syntax/shell/words';
import { APPLICATION_FILE } from './launch';

/** A place where the shell ends a command that its author meant to go on. */
export interface Break {
  readonly cause: 'space' | 'comment' | 'comment-line' | 'blank-line' | 'missing-backslash';
  readonly at: Span;
  /** The first word that is cut off. */
  readonly lost: Span;
  readonly repair: readonly Edit[] | undefined;
}

const GAP = /(?:\s|#.*|\\(?=[ \t]*(?:#.*)?$))*/my;
const WORKING_CONTINUATIONS = /(?:[ \t]|\\\r?\n)*/y;

/** The rest of a command, when the next line of code was meant as part of it. */
export function continuationOf(
  line: Line,
  command: Command,
  lacksFile: boolean,
  text: string,
): { readonly rest: Line; readonly break: Break } | undefined {
  if (!line.mayContinue) return undefined;
  const gap = textAt(GAP, text, line.end) ?? '';
  const rest = readLine(text, line.end + gap.length, command.limit);
  const [lost] = rest.words;
  // `--help)` is the next pattern of a `case`.
  if (!lost || /^\s*[)|]/.test(text.slice(lost.end, lost.end + 2))) return undefined;

  const { cause, at } = faultAfter(line, text);
  const word = text.slice(lost.start, lost.end).replace(/["']/g, '');
  const isIndented = indentAt(text, lost.start).length > indentAt(text, command.statementStart).length;
  const isFile = APPLICATION_FILE.test(word) && !word.includes('=');
  const wasContinued = gap.trimStart().startsWith('\\') && cause !== 'blank-line' && !/\n\s*\n/.test(gap);
  const isMeant =
    (DASH.test(word) && /\w/.test(word)) ||
    (lacksFile && isFile && (word.endsWith('.jar') || isIndented)) ||
    (wasContinued && (lacksFile || (isIndented && cause !== 'comment-line')));
  if (!isMeant) return undefined;
  const repair = mend({ start: line.end, end: lost.start }, command, text);
  return { rest, break: { cause, at, lost: { start: lost.start, end: lost.end }, repair } };
}

function faultAfter(line: Line, text: string): Pick<Break, 'cause' | 'at'> {
  const working = textAt(WORKING_CONTINUATIONS, text, line.end) ?? '';
  const start = line.end + working.length;
  const rest = textAt(/.*/y, text, start) ?? '';
  const at = { start, end: start + rest.length };
  if (rest.startsWith('\\')) return { cause: rest.includes('#') ? 'comment' : 'space', at };
  if (rest.startsWith('#') && working.includes('\n')) return { cause: 'comment-line', at };
  const backslash = line.end + working.lastIndexOf('\\');
  if (backslash >= line.end) return { cause: 'blank-line', at: { start: backslash, end: backslash + 1 } };
  const lastWord = Math.max(line.words.at(-1)?.start ?? 0, lineStart(text, line.end));
  return { cause: 'missing-backslash', at: { start: lastWord, end: line.end } };
}

/** No comment can stand inside a continued command, so those in the gap move above it. */
function mend(gap: Span, { statementStart }: Command, text: string): Edit[] | undefined {
  const written = text.slice(gap.start, gap.end);
  const padding = /^[ \t]+(?=\\)/.exec(written)?.[0] ?? ' ';
  const joint = { start: gap.start, end: lineStart(text, gap.end), text: `${padding}\\\n` };
  const comments = written.match(/#.*/g) ?? [];
  if (comments.length === 0) return [joint];
  const top = lineStart(text, statementStart);
  if (/^[^#]*\\\r?\n$/.test(text.slice(lineStart(text, Math.max(0, top - 1)), top))) return undefined;
  const indent = indentAt(text, statementStart);
  return [{ start: top, end: top, text: comments.map((comment) => `${indent}${comment}\n`).join('') }, joint];
}
