import type { Model } from '../../model/model';
import type { Loop } from '../../model/regions';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { ancestors, extentOf } from '../../syntax/walk';
import {
  commentsIn,
  indentAt,
  indentUnit,
  indentedText,
  insertAt,
  lineEndAt,
  replace,
  startsItsLine,
} from '../edits/layout';
import { insertAfter, insertBefore, siblingsOf, statementOf } from '../edits/statements';

/** Whether more lines can follow a body that is one expression: it has braces, or Scala 3 goes by its indentation. */
function hasRoomBelow(model: Model, node: Node): boolean {
  if (!startsItsLine(model, node.start)) return false;
  const { parent } = node;
  if (node.outer) return model.file.text[node.outer.start] === '{' && startsItsLine(model, node.outer.end - 1);
  if (parent?.kind === 'function' && parent.parent?.kind === 'call') {
    const list = parent.parent.lists.find((each) => each.start <= parent.start && parent.end <= each.end);
    return list?.delimiter === 'colon' || (list?.delimiter === 'braces' && startsItsLine(model, list.end - 1));
  }
  const isDoWhile = parent?.kind === 'while' && parent.isDoWhile;
  return !isDoWhile && /\b(?:do|then)\s*$/.test(model.textOf({ start: parent?.start ?? node.start, end: node.start }));
}

/** Adds lines after a statement, or after the lone body of a loop or branch, which gains braces if it needs them. */
export function appendLines(model: Model, node: Node, lines: readonly string[]): Edit | undefined {
  if (siblingsOf(node)) return insertAfter(model, node, ...lines);
  const { parent } = node;
  if (!parent || !['for', 'while', 'function', 'if', 'match'].includes(parent.kind)) return undefined;
  const below = (indent: string): string => lines.map((line) => `\n${indent}${line}`).join('');
  if (hasRoomBelow(model, node)) return insertAt(lineEndAt(model, node.end), below(indentAt(model, node.start)));
  const extent = extentOf(node);
  const gap = /\s*$/.exec(model.textOf({ start: parent.start, end: extent.start }))?.[0] ?? '';
  const whole = { start: extent.start - gap.length, end: extent.end };
  const hasLooseComment =
    commentsIn(model, { start: parent.start, end: whole.end }).length > commentsIn(model, node).length;
  if (hasLooseComment || (parent.kind === 'function' && parent.style === 'placeholder')) return undefined;
  const outer = indentAt(model, whole.start);
  const inner = outer + indentUnit(model);
  const text = indentedText(model, node, startsItsLine(model, node.start) ? '' : indentUnit(model));
  return replace(whole, ` {\n${inner}${text}${below(inner)}\n${outer}}`);
}

/** Declares variables above a loop. Nothing if that would make them fields, or share them between calls. */
export function declareAbove(model: Model, loop: Loop, lines: readonly string[]): Edit | undefined {
  const statement = statementOf(loop.node);
  for (const outer of statement === loop.node ? [] : ancestors(loop.node)) {
    if (outer.kind === 'def' || outer.kind === 'function') return undefined;
    if (outer === statement) break;
  }
  return insertBefore(model, statement, ...lines);
}

/** Lines of an `if` with braces. */
export function guarded(model: Model, condition: string, lines: readonly string[]): string[] {
  return [`if (${condition}) {`, ...lines.map((line) => indentUnit(model) + line), '}'];
}
