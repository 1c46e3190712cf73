import { indentAt, removeLines, startsLine, textAt } from '../../../source/lines';
import type { Edit } from '../../../source/span';
import type { CallNode, Node } from '../../../syntax/tree';
import { ancestors, extentOf } from '../../../syntax/walk';
import type { Call } from '../../facts';

const COMMENT = /\/[/*]/;

function dottedNode({ node }: Call): (CallNode & { readonly receiver: Node }) | undefined {
  return node.kind === 'call' && node.style === 'dot' && node.receiver
    ? { ...node, receiver: node.receiver }
    : undefined;
}

/** `conf`, or `spark.conf`. */
function isPath(node: Node): boolean {
  if (node.kind !== 'call') return node.kind === 'name';
  return (
    node.lists.length === 0 && node.receiver !== undefined && node.name.text !== 'getOrCreate' && isPath(node.receiver)
  );
}

/** Nothing is lost with the arguments: no side effect, and no comment. */
function hasPlainArguments(call: Call, text: string): boolean {
  const betweenArguments = [call.name, ...call.args.map(({ node }) => node)].map((span, index) =>
    text.slice(span.end, call.args[index]?.node.start ?? call.node.end),
  );
  return (
    call.args.every(({ node }) => node.kind === 'literal' || isPath(node)) &&
    !betweenArguments.some((gap) => COMMENT.test(gap))
  );
}

/** The value of the node is thrown away. */
export function isDiscarded(node: Node): boolean {
  const { parent } = node;
  if (!parent || parent.kind === 'class') return true;
  if (parent.kind === 'def') return parent.returnType?.name === 'Unit';
  if (parent.kind === 'if') return parent.condition !== node && (!parent.whenFalse || isDiscarded(parent));
  return parent.kind === 'block' && (parent.statements.at(-1) !== node || isDiscarded(parent));
}

function removeStatement({ node }: Call, text: string): Edit | undefined {
  const { parent } = node;
  const siblings = parent?.kind === 'block' ? parent.statements : parent?.kind === 'class' ? parent.members : [];
  const mayBeEmpty = parent?.kind === 'block' && parent.delimiter !== 'indent';
  if (!siblings.includes(node) || node.outer || !isDiscarded(node) || (siblings.length === 1 && !mayBeEmpty))
    return undefined;
  const end = node.end + (textAt(/[ \t]*;?/y, text, node.end)?.length ?? 0);
  const span = { start: node.start, end };
  return removeLines(text, span) ?? { ...span, end: end + (textAt(/[ \t]*/y, text, end)?.length ?? 0), text: '' };
}

/** Takes a setter out of its chain, or its statement out of the block. */
export function removeCall(call: Call, text: string): Edit | undefined {
  const node = dottedNode(call);
  if (!node || !hasPlainArguments(call, text)) return undefined;
  const receiverEnd = extentOf(node.receiver).end;
  const isCommentBefore = COMMENT.test(text.slice(receiverEnd, node.name.start));
  const statement = isPath(node.receiver) && !isCommentBefore ? removeStatement(call, text) : undefined;
  if (statement || call.result !== call.receiver) return statement;

  const link = { start: node.name.start - 1, end: node.end };
  const commentAfter = textAt(/[ \t]*(?=\/[/*])/y, text, node.end);
  const hasOwnLine = text[link.start] === '.' && startsLine(text, link.start);
  if (hasOwnLine && commentAfter !== undefined) return { ...link, end: link.end + commentAfter.length, text: '' };
  if (!isCommentBefore) return { start: receiverEnd, end: node.end, text: '' };
  return hasOwnLine ? (removeLines(text, link) ?? { ...link, text: '' }) : undefined;
}

/** Chains another setter in front of this one. */
export function addBeside(call: Call, key: string, value: string, text: string): Edit | undefined {
  const method = call.receiver?.kind === 'builder' ? 'config' : 'set';
  const dot = call.name.start - 1;
  if (!dottedNode(call) || text[dot] !== '.' || call.result !== call.receiver) return undefined;
  const separator = startsLine(text, dot) ? `\n${indentAt(text, dot)}` : '';
  return { start: dot, end: dot, text: `.${method}("${key}", "${value}")${separator}` };
}

/** Moves a statement such as `conf.set("a", "b")` in front of the one that holds an earlier call. */
export function moveBefore(call: Call, earlier: Call, text: string): Edit[] | undefined {
  const { node, receiver } = call;
  const target = [earlier.node, ...ancestors(earlier.node)].find(({ parent }) => parent === node.parent);
  const name = dottedNode(call)?.receiver;
  const variable = receiver?.variables.find((each) => name?.kind === 'name' && each.name.text === name.name);
  const removal = removeStatement(call, text);
  if (!target || !removal || !variable || variable.name.start > target.start || !startsLine(text, target.start))
    return undefined;
  if (!call.args.every((argument) => argument.node.kind === 'literal')) return undefined;
  const statement = `${text.slice(node.start, node.end)}\n${indentAt(text, target.start)}`;
  return [{ start: target.start, end: target.start, text: statement }, removal];
}
