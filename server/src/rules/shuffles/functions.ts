import { freeReferencesOf } from '../../model/aggregations';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import { contains } from '../../source/span';
import type { Edit, Span } from '../../source/span';
import type { FunctionNode, Node } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import { replace } from '../edits/layout';

/** An argument without its parentheses. Braces stay, since they may hold statements. */
function argumentSpan(model: Model, node: Node): Span {
  return node.outer && model.textOf({ start: node.outer.start, end: node.start }).includes('{') ? node.outer : node;
}

/** A call's last argument, a function, with the braces that it needs to be any argument of another call. */
export function functionSpan(model: Model, { node, args }: Call): Span | undefined {
  const list = node.kind === 'call' ? node.lists.at(-1) : undefined;
  const last = args.at(-1);
  if (!list || !last || list.delimiter === 'colon' || list.args.length !== 1) return undefined;
  return list.delimiter === 'braces' ? list : argumentSpan(model, last.node);
}

export function functionText(model: Model, call: Call): string | undefined {
  const span = functionSpan(model, call);
  return span && model.textOf(span);
}

export function callText(name: string, ...args: string[]): string {
  const [only = ''] = args;
  return args.length === 1 && only.startsWith('{') && only.endsWith('}')
    ? `${name} ${only}`
    : `${name}(${args.join(', ')})`;
}

export function editedText(model: Model, span: Span, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (text, edit) => text.slice(0, edit.start - span.start) + edit.text + text.slice(edit.end - span.start),
      model.textOf(span),
    );
}

function inlined(
  model: Model,
  { parameters, body, style }: FunctionNode,
  values: readonly string[],
): string | undefined {
  const isOneLine = body.kind !== 'block' && body.kind !== 'match' && !model.textOf(body).includes('\n');
  if (style === 'cases' || !isOneLine || parameters.length !== values.length) return undefined;
  if (parameters.some((parameter) => parameter.type)) return undefined;
  const edits = parameters.flatMap(({ name }, index) =>
    (model.variables.find((variable) => variable.name === name)?.references ?? []).map((reference) =>
      replace(reference.name, values[index] ?? ''),
    ),
  );
  let hasInterpolation = false;
  walk(body, (node) => void (hasInterpolation ||= node.kind === 'interpolation'));
  return hasInterpolation ? undefined : editedText(model, body, edits);
}

/** What a call's function gives for some values, as one expression. Each value is a name or a selection. */
export function appliedText(model: Model, { args }: Call, ...values: string[]): string | undefined {
  const node = args.at(-1)?.node;
  if (node?.kind === 'function') return inlined(model, node, values);
  return node?.kind === 'name' ? `${node.name}(${values.join(', ')})` : undefined;
}

/** Whether every name in a call's arguments would mean the same at an earlier call. */
export function canMoveArguments(from: Call, to: Call): boolean {
  if (from.args.length === 0) return true;
  const isInOneChain = contains(from.node, to.node);
  const isBefore = (node: Pick<Node, 'end'>): boolean => node.end <= to.node.start;
  const written = bodyOf(from).references.filter(({ name }) =>
    from.args.some(({ node }) => node.kind !== 'function' && contains(node, name)),
  );
  return [...written, ...from.closures.flatMap(freeReferencesOf)].every(({ variable, callee, through }) => {
    if (variable?.isMutable) return isInOneChain;
    if (variable) return isBefore(variable.name) || (variable.form === 'field' && bodyOf(to).form !== 'class');
    return isInOneChain || through !== undefined || !callee?.body || isBefore(callee.body.node);
  });
}
