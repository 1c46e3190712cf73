// Valid Scala 2 that the grammar rejects, or reads as Scala 3 would.

import type { Span } from '../../source/span';
import type { Concrete } from '../convert/concrete';
import { overwrite, type Read, type Reading } from './respelling';

const NEW_KEYWORD = /\b(?:enum|export|given|then)\b/g;
const GENERATOR_LINE = /<-.{1,200}\sif\b.{1,200}\sif\b/g;
const BRACE_STARTS_LINE = /\n[ \t]*\{/;
const BLANK_LINE = /\n[ \t\r]*\n/;
const HOLDS_STATEMENTS = /^(compilation_unit|block|indented_block|template_body|case_clause|lambda_expression)$/;
const TAKES_BLOCK = /^(identifier|generic_function|(call|field|instance|postfix)_expression)$/;
const ENDS_WITH_LAST_CHILD =
  /^(va[lr]_definition|function_definition|indented_block|(assignment|infix|if|for|while|lambda|return|throw)_expression)$/;

/** `val enum = …`. */
export function withNewKeywordsAsNames(reading: Reading, read: Read): Reading {
  return ifItMends(reading, read, (text) => text.replace(NEW_KEYWORD, (word) => word.replace(/.$/, '0')));
}

/** `for (x <- xs if a if b)`. */
export function withGuardsSeparated(reading: Reading, read: Read): Reading {
  const separate = (line: string): string => line.replace(/(?<!\belse|[=;])\sif\b/g, ';if');
  return ifItMends(reading, read, (text) => text.replace(GENERATOR_LINE, separate));
}

function ifItMends(reading: Reading, read: Read, respell: (text: string) => string): Reading {
  if (reading.errors.length === 0) return reading;
  const spelling = respell(reading.spelling);
  const second = spelling === reading.spelling ? reading : read(spelling);
  return second.errors.length === 0 ? second : reading;
}

/** A brace at the start of a line continues the call, `new` or `match` on the line above. */
export function withBracesJoined(reading: Reading, read: Read): Reading {
  const { spelling, root, comments } = reading;
  if (!BRACE_STARTS_LINE.test(spelling)) return reading;
  const gaps = gapsBeforeBraces(root, spelling).sort((a, b) => a.start - b.start);
  if (gaps.length === 0) return reading;
  const second = read(overwrite(spelling, gaps, ' '));
  return second.errors.length <= reading.errors.length ? { ...second, comments } : reading;
}

function gapsBeforeBraces(root: Concrete, text: string): Span[] {
  const gaps: Span[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    let previous: Concrete | undefined;
    for (const child of node.children) {
      if (previous && text[child.start] === '{') {
        const gap = text.slice(previous.end, child.start);
        const keyword = node.type === 'match_expression' ? /^\s*match/.exec(gap)?.[0] : undefined;
        const continues =
          HOLDS_STATEMENTS.test(node.type) && !/;|=>|⇒/.test(gap) && !BLANK_LINE.test(gap) && takesBlock(previous);
        if (gap.includes('\n') && (keyword || continues)) {
          gaps.push({ start: previous.end + (keyword?.length ?? 0), end: child.start });
        }
      }
      pending.push(child);
      previous = child;
    }
  }
  return gaps;
}

function takesBlock(statement: Concrete): boolean {
  let last: Concrete | undefined = statement;
  while (last && ENDS_WITH_LAST_CHILD.test(last.type)) last = last.children.at(-1);
  return last !== undefined && last.end === statement.end && TAKES_BLOCK.test(last.type);
}
