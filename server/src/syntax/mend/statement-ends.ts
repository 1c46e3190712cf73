// Places where the grammar, with no error, disagrees with Scala about where a statement ends.

import { lineStart } from '../../source/lines';
import type { Span } from '../../source/span';
import type { Concrete } from '../convert/concrete';
import { overwrite, type Read, type Reading } from './respelling';

const BLANK_LINE = /\n[ \t\r]*\n/;
const HOLDS_STATEMENTS = new Set(
  'compilation_unit block indented_block template_body case_clause lambda_expression'.split(' '),
);
const TAKES_BLOCK = /^(identifier|generic_function|(call|field|instance)_expression)$/;
const NOT_AN_OPERAND = /_(definition|declaration|clause|marker)$|^(ERROR|(if|for|while|try|return|throw)_expression)$/;
const ENDS_WITH_LAST_CHILD =
  /^(va[lr]_definition|function_definition|indented_block|(assignment|infix|if|for|while|lambda|return|throw)_expression)$/;
/** After a string or a selection, so that the word cannot be an operand. */
const TEST_VERB =
  /((?:"|\.\w{1,80}) (?:in|should|shouldBe))([ \t\r]*\n)(?=[ \t]*[\w"(])(?![ \t]*(?:va[lr]|def|import|case)\b)/g;

interface Misreadings {
  /** Line ends that end no statement. */
  readonly gaps: Span[];
  /** The `x: A` of `{ x: A => b }`, which the grammar reads well only in parentheses. */
  readonly parameters: Span[];
}

/** ScalaTest's words often end a line of a long file, so they are joined up front, which spares a second parse. */
export function withTestVerbsJoined(text: string): string {
  return text.replace(TEST_VERB, (found, verb: string, gap: string, offset: number) =>
    text.slice(lineStart(text, offset), offset).includes('//') ? found : verb + ' '.repeat(gap.length),
  );
}

export function withStatementsWhole(reading: Reading, read: Read): Reading {
  const { spelling, root, comments } = reading;
  const { gaps, parameters } = misreadingsIn(root, spelling);
  if (gaps.length + parameters.length === 0) return reading;
  const before = parameters.map(({ start }) => ({ start: start - 1, end: start }));
  const after = parameters.map(({ end }) => ({ start: end, end: end + 1 }));
  const second = read(overwrite(overwrite(overwrite(spelling, gaps, ' '), before, '('), after, ')'));
  return second.errors.length <= reading.errors.length ? { ...second, comments } : reading;
}

function misreadingsIn(root: Concrete, text: string): Misreadings {
  const gaps: Span[] = [];
  const parameters: Span[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    let previous: Concrete | undefined;
    for (const child of node.children) {
      const gap = previous && gapToClose(node, previous, child, text);
      if (gap) gaps.push(gap);
      const parameter = node.type === 'block' && isBareTypedFunction(child, text) && typedParameter(child, text);
      if (parameter) parameters.push(parameter);
      if (child.children.length > 0) pending.push(child);
      previous = child;
    }
  }
  const inOrder = (a: Span, b: Span): number => a.start - b.start;
  return { gaps: gaps.sort(inOrder), parameters: parameters.sort(inOrder) };
}

/** A brace continues the call, `new` or `match` on the line above, and any operand continues `a union`. */
function gapToClose(parent: Concrete, previous: Concrete, next: Concrete, text: string): Span | undefined {
  const isBrace = text[next.start] === '{';
  if (isBrace && parent.type === 'match_expression') {
    const keyword = /^\s*match(?=[^]*\n)/.exec(text.slice(previous.end, next.start))?.[0];
    return keyword ? { start: previous.end + keyword.length, end: next.start } : undefined;
  }
  if (!HOLDS_STATEMENTS.has(parent.type)) return undefined;
  const last = lastExpressionOf(previous)?.type ?? '';
  const continues = last === 'postfix_expression' ? !NOT_AN_OPERAND.test(next.type) : isBrace && TAKES_BLOCK.test(last);
  if (!continues) return undefined;
  const gap = text.slice(previous.end, next.start);
  const isOneLineEnd = gap.includes('\n') && !BLANK_LINE.test(gap) && !/^\s*(;|=>|⇒)/.test(gap);
  return isOneLineEnd ? { start: previous.end, end: next.start } : undefined;
}

function lastExpressionOf(statement: Concrete): Concrete | undefined {
  let last: Concrete | undefined = statement;
  while (last && ENDS_WITH_LAST_CHILD.test(last.type)) last = last.children.at(-1);
  return last?.end === statement.end ? last : undefined;
}

/** The grammar takes `A => b` for a type, or sees no line ends in a body that starts beside the arrow. */
function isBareTypedFunction({ type, children: [name, declared, body] }: Concrete, text: string): boolean {
  if (!name || !declared || !body) return false;
  if (type === 'ascription_expression') return true;
  if (type !== 'lambda_expression' || body.type === 'indented_block' || body.type === 'block') return false;
  return text.slice(name.end, declared.start).trim() === ':' && text.slice(body.start, body.end).includes('\n');
}

/** Only where there is a space on each side to write the parentheses in. */
function typedParameter({ children: [name, type] }: Concrete, text: string): Span | undefined {
  if (!name || !type || (name.type !== 'identifier' && name.type !== 'wildcard')) return undefined;
  return text[name.start - 1] === ' ' && text[type.end] === ' ' ? { start: name.start, end: type.end } : undefined;
}
