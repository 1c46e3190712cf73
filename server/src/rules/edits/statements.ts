import type { Model } from '../../model/model';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { childrenOf, extentOf } from '../../syntax/walk';
import { commentsIn, indentAt, insertAt, lineEndAt, lineStartAt, replace, startsItsLine } from './layout';

/** The statements that a node stands among, if it is one of a block, a class body or a file. */
export function siblingsOf(node: Node): readonly Node[] | undefined {
  const { parent } = node;
  const siblings = parent?.kind === 'block' ? parent.statements : parent?.kind === 'class' ? parent.members : undefined;
  return siblings?.includes(node) ? siblings : undefined;
}

/** The nearest statement that is, or holds, a node. It may lie outside a function, loop or branch that has no braces. */
export function statementOf(node: Node): Node {
  let statement = node;
  while (statement.parent && !siblingsOf(statement)) statement = statement.parent;
  return statement;
}

/** The last expression of a block gives the block its value, so nothing can follow it. */
export function isLastInBlock(statement: Node): boolean {
  const { parent } = statement;
  return parent?.kind === 'block' && parent.parent !== undefined && parent.statements.at(-1) === statement;
}

/** Where a statement's line ends, if nothing but a semicolon and a comment follows it there. */
function endOfOwnLine(model: Model, statement: Node): number | undefined {
  const { end } = extentOf(statement);
  const lineEnd = lineEndAt(model, end);
  return /^\s*;?\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(model.textOf({ start: end, end: lineEnd }))
    ? lineEnd
    : undefined;
}

/** The comments right above a statement belong to it, and one of them may be a suppression. */
function startWithComments(model: Model, start: number): number {
  let first = start;
  for (const comment of model.tree.comments.filter(({ end }) => end <= start).reverse()) {
    const isAttached =
      /^[ \t]*\r?\n[ \t]*$/.test(model.textOf({ start: comment.end, end: first })) &&
      startsItsLine(model, comment.start);
    if (!isAttached || model.file.cells?.some((cell) => comment.start < cell.start && cell.start <= start)) break;
    first = comment.start;
  }
  return first;
}

/** Adds lines above a statement, indented as it is. Nothing if it shares its line with other code. */
export function insertBefore(model: Model, statement: Node, ...lines: string[]): Edit | undefined {
  const { start } = extentOf(statement);
  if (!siblingsOf(statement) || !startsItsLine(model, start)) return undefined;
  const indent = indentAt(model, start);
  return insertAt(startWithComments(model, start), lines.map((line) => `${line}\n${indent}`).join(''));
}

/** After `words distinct`, Scala takes the next line for an argument, unless a blank line or a semicolon comes first. */
function endsInPostfix(node: Node): boolean {
  if (extentOf(node).end !== node.end) return false;
  if (node.kind === 'call' && node.style === 'postfix') return true;
  return childrenOf(node).some((child) => child.end === node.end && endsInPostfix(child));
}

/** Adds lines below a statement, indented as it is. Nothing if it shares its lines with other code. */
export function insertAfter(model: Model, statement: Node, ...lines: string[]): Edit | undefined {
  const { start } = extentOf(statement);
  const end = endOfOwnLine(model, statement);
  if (!siblingsOf(statement) || end === undefined || !startsItsLine(model, start)) return undefined;
  const indent = indentAt(model, start);
  const gap = endsInPostfix(statement) ? '\n' : '';
  return insertAt(end, gap + lines.map((line) => `\n${indent}${line}`).join(''));
}

/** Removes a statement, and its lines unless a comment shares them. Nothing if it holds a comment or stands alone. */
export function removeStatement(model: Model, statement: Node): Edit | undefined {
  const extent = extentOf(statement);
  if ((siblingsOf(statement)?.length ?? 0) < 2 || commentsIn(model, extent).length > 0) return undefined;
  const rest = model.textOf({ start: extent.end, end: lineEndAt(model, extent.end) });
  const end = extent.end + (/^[ \t]*;?[ \t]*/.exec(rest)?.[0].length ?? 0);
  if (end < extent.end + rest.length || !startsItsLine(model, extent.start))
    return replace({ start: extent.start, end }, '');
  const start = lineStartAt(model, extent.start);
  const cell = model.file.cells?.find((each) => each.start <= start && end <= each.end);
  const nextLine = model.file.text.indexOf('\n', end) + 1;
  if (nextLine > 0 && (!cell || nextLine <= cell.end)) return replace({ start, end: nextLine }, '');
  const lineBreak = start === (cell?.start ?? 0) ? 0 : model.file.text[start - 2] === '\r' ? 2 : 1;
  return replace({ start: start - lineBreak, end }, '');
}

/** The statement among `statements` that holds a node. */
export function statementAmong(statements: readonly Node[], node: Node): Node | undefined {
  return statements.find((statement) => contains(statement, node));
}
