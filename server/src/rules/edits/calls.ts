import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import type { Edit } from '../../source/span';
import type { CallNode, Expression, Node } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { commentsIn, indentAt, insertAt, replace, startsItsLine } from './layout';

/** Whether `.method` can be written straight after an expression and apply to all of it. */
export function takesSuffix(node: Expression): boolean {
  if (node.outer) return true;
  if (node.kind === 'call')
    return (node.style === 'dot' || node.style === 'plain') && node.lists.every((list) => list.delimiter !== 'colon');
  if (node.kind === 'new') return node.lists.length > 0 && !node.template;
  return (
    node.kind === 'name' ||
    node.kind === 'tuple' ||
    node.kind === 'interpolation' ||
    (node.kind === 'literal' && node.type === 'String')
  );
}

/** An expression's text, fit to be a receiver or an operand. */
export function operandText(model: Model, node: Expression): string {
  const text = model.textOf(extentOf(node));
  return takesSuffix(node) ? text : `(${text})`;
}

/** The node of a call that is written out with a receiver, so that it can be rewritten. */
export function writtenCall({
  node,
  name,
  isImplied,
}: Call): (CallNode & { readonly receiver: Expression }) | undefined {
  const isWritten = !isImplied && node.kind === 'call' && node.receiver !== undefined && node.name.text === name.text;
  return isWritten ? (node as CallNode & { readonly receiver: Expression }) : undefined;
}

/** Where the dot before a method's name is, if no comment comes between them. */
function dotBefore(model: Model, { name, style }: CallNode): number | undefined {
  if (style !== 'dot') return undefined;
  const dot = model.file.text.lastIndexOf('.', name.start - 1);
  return model.textOf({ start: dot + 1, end: name.start }).trim() === '' ? dot : undefined;
}

/** What goes between two calls of a chain: a new line where the chain has one call on each. */
function separatorAt(model: Model, node: Expression): string {
  const dot = node.kind === 'call' && !node.outer ? dotBefore(model, node) : undefined;
  return dot !== undefined && startsItsLine(model, dot) ? `\n${indentAt(model, dot)}` : '';
}

/** Adds a call, such as `cache()`, to the end of an expression. */
export function appendCall(model: Model, node: Expression, call: string): Edit[] {
  const { start, end } = extentOf(node);
  if (!takesSuffix(node)) return [insertAt(start, '('), insertAt(end, `).${call}`)];
  const hasTrailingComment = /^[ \t]*\/[/*]/.test(model.textOf({ start: end, end: end + 200 }));
  return [insertAt(end, `${hasTrailingComment ? '' : separatorAt(model, node)}.${call}`)];
}

/** Adds a call, such as `cache()`, between a call and its receiver. */
export function insertCallBefore(model: Model, call: Call, inserted: string): Edit[] | undefined {
  const node = writtenCall(call);
  if (!node) return undefined;
  const dot = dotBefore(model, node);
  return dot === undefined
    ? appendCall(model, node.receiver, inserted)
    : [insertAt(dot, `.${inserted}${separatorAt(model, { ...node, outer: undefined })}`)];
}

/** Takes a call out of its chain, and leaves its receiver. Nothing if a comment would be lost. */
export function removeCall(model: Model, call: Call): Edit | undefined {
  const node = writtenCall(call);
  if (!node) return undefined;
  const whole = { start: extentOf(node.receiver).end, end: node.end };
  if (commentsIn(model, whole).length === 0) return replace(whole, '');
  const dot = dotBefore(model, node);
  return dot === undefined || commentsIn(model, { start: dot, end: node.end }).length > 0
    ? undefined
    : replace({ start: dot, end: node.end }, '');
}

/** Puts a chain of calls, such as `keyBy(f)` and `reduceByKey(g)`, in the place of one call. */
export function replaceCall(
  model: Model,
  node: CallNode & { readonly receiver: Expression },
  calls: readonly string[],
): Edit[] {
  const chain = calls.join(`${separatorAt(model, { ...node, outer: undefined })}.`);
  if (node.style === 'dot') return [replace({ start: node.name.start, end: node.end }, chain)];
  const { start, end } = extentOf(node.receiver);
  const rest = { start: end, end: node.end };
  return takesSuffix(node.receiver)
    ? [replace(rest, `.${chain}`)]
    : [insertAt(start, '('), replace(rest, `).${chain}`)];
}

/** What a chain of calls starts from: `sales` in `sales.map(f).count()`. */
export function chainStartOf(chain: Node): Node {
  let node = chain;
  while (node.kind === 'call' && node.receiver) node = node.receiver;
  return node;
}
