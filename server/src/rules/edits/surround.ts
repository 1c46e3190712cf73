import type { Model } from '../../model/model';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import { importedName } from './names';
import { indentUnit, insertAt, replace, startsItsLine } from './layout';
import { siblingsOf } from './statements';
import { isAtLeast } from '../../spark/version';
import type { SparkVersion } from '../../spark/version';

/** Changes inside code that is being wrapped. */
export interface InnerChanges {
  readonly edits: readonly Edit[];
  /** Code that the edits take out of a block, and that so moves one level left. */
  readonly unwrapped?: readonly Span[];
}

/** Moves the later lines of a node right by some levels, around the changes made to it. Strings stay as they are. */
export function shiftLines(
  model: Model,
  node: Node,
  span: Span,
  levels: number,
  { edits, unwrapped = [] }: InnerChanges,
): Edit[] {
  const unit = indentUnit(model);
  const untouchable: Span[] = [...edits];
  walk(node, (inner) => {
    if (inner.kind === 'literal' || inner.kind === 'interpolation') untouchable.push(inner);
  });
  return [...model.textOf(span).matchAll(/\n([ \t]*)(?=\S)/g)].flatMap(({ 0: gap, 1: indent = '', index }) => {
    const at = span.start + index + gap.length;
    if (untouchable.some(({ start, end }) => start < at && at <= end - (indent === '' ? 1 : 0))) return [];
    const shift = levels - unwrapped.filter(({ start, end }) => start <= at && at < end).length;
    if (shift >= 0) return shift === 0 ? [] : [insertAt(at, unit.repeat(shift))];
    return [replace({ start: at - Math.min(indent.length, -shift * unit.length), end: at }, '')];
  });
}

/** Whether a node starts its line in a block, or alone in braces, so that statements can go before and after it. */
export function takesNeighbours(model: Model, node: Node): boolean {
  const { parent } = node;
  const isBraced = (inner: Node): boolean => model.file.text[inner.outer?.start ?? -1] === '{';
  const holder = parent?.kind === 'function' && parent.style !== 'placeholder' ? parent : undefined;
  const list = holder?.parent?.kind === 'call' ? holder.parent.lists.find((each) => contains(each, holder)) : undefined;
  const isFunctionBlock =
    holder !== undefined && (isBraced(holder) || list?.delimiter === 'braces' || list?.delimiter === 'colon');
  return startsItsLine(model, node.start) && (siblingsOf(node) !== undefined || isBraced(node) || isFunctionBlock);
}

/** Several statements on one line, as one expression. */
export function asOneExpression(statements: readonly string[]): string {
  return statements.length === 1 ? statements.join('') : `{ ${statements.join('; ')} }`;
}

/** The start of a call that runs a function when the task ends, up to its argument list, and the import that it needs. */
export function whenTaskEnds(model: Model, sparkVersion: SparkVersion, at: Node): { text: string; edits: Edit[] } {
  const { name, edits } = importedName(model, 'org.apache.spark.TaskContext', at);
  return { text: `${name}.get().addTaskCompletionListener${isAtLeast(sparkVersion, 2, 4) ? '[Unit]' : ''}`, edits };
}
