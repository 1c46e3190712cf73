import { lastOf } from '../../source/lists';
import { NONE } from '../../source/none';
import type { Span } from '../../source/span';
import type { Argument, ArgumentList, CallNode, Expression, TypeName } from '../tree';
import { extentOf } from '../walk';
import { altered, childAt, type Concrete } from './concrete';
import { type Conversion } from './conversion';
import { convertExpression, convertOperand } from './expressions';
import { convertLambda } from './functions';
import { callNode, newNode, singleArgument } from './nodes';
import { withMatchInside } from './trailing-match';
import { convertTypes } from './types';

function isLink({ type }: Concrete): boolean {
  return type === 'call_expression' || type === 'field_expression' || type === 'generic_function';
}

/** The links of a chain, outermost first. */
function linksOf(outermost: Concrete): Concrete[] {
  const links = [outermost];
  for (let link = childAt(outermost, 0); isLink(link); link = childAt(link, 0)) links.push(link);
  return links;
}

/** The grammar reads `a + b.f[T](c)` as `(a + b.f)[T](c)`. This gives such links back to the last operand. */
export function regrouped(node: Concrete): Concrete {
  let innermost: Concrete | undefined;
  let head = node;
  for (; isLink(head); head = childAt(head, 0)) innermost = head;
  const isOperation = head.type === 'infix_expression' || head.type === 'prefix_expression';
  const last = isOperation && innermost?.type === 'generic_function' ? head.children.at(-1) : undefined;
  if (!last) return node;
  const operand = linksOf(node).reduceRight(
    (inner, link) => altered(link, { start: inner.start, children: [inner, ...link.children.slice(1)] }),
    last,
  );
  return altered(head, { end: node.end, children: [...head.children.slice(0, -1), operand] });
}

/** `a.f(b).g[T](c)(d)`, in a loop: generated chains are thousands of calls long. */
export function convertChain(conversion: Conversion, outermost: Concrete): Expression {
  const operation = regrouped(outermost);
  if (operation !== outermost) return convertOperand(conversion, operation);
  const links = linksOf(outermost);
  let chain = convertOperand(conversion, childAt(links[links.length - 1] ?? outermost, 0));
  for (let link = links.pop(); link; link = links.pop()) {
    const suffix = childAt(link, 1);
    if (link.type === 'field_expression') {
      const name = conversion.identifier(suffix);
      // `.f(b)` is by far the commonest pair of links.
      const call = lastOf(links)?.type === 'call_expression' ? links.pop() : undefined;
      const lists = call && [convertArgumentList(conversion, childAt(call, 1), link.end)];
      chain = callNode(call ?? link, 'dot', chain, name, lists);
    } else if (link.type === 'generic_function') {
      chain = withTypeArguments(link, chain, convertTypes(conversion, suffix.children));
    } else {
      chain = withArguments(link, chain, convertArgumentList(conversion, suffix, extentOf(chain).end));
    }
  }
  return chain;
}

/** Spark ML's `${param}` calls a method named `$`. The grammar takes it for a macro's splice. */
export function convertSplice(conversion: Conversion, node: Concrete): Expression {
  const name = { start: node.start, end: node.start + 1, text: '$' };
  const args = node.children.map((child) => convertArgument(conversion, child));
  return callNode(node, 'plain', undefined, name, [{ start: name.end, end: node.end, delimiter: 'braces', args }]);
}

function withTypeArguments(span: Span, callee: Expression, typeArgs: readonly TypeName[]): Expression {
  const call = asCall(callee, callee.kind === 'call' && callee.lists.length === 0);
  return callNode(span, call.style, call.receiver, call.name, NONE, typeArgs);
}

function withArguments(span: Span, callee: Expression, list: ArgumentList): Expression {
  if (callee.kind === 'new' && !callee.outer && !callee.template) {
    return newNode({ start: callee.start, end: span.end }, callee.type, [...callee.lists, list], undefined);
  }
  const { style, receiver, name, lists, typeArgs } = asCall(callee, true);
  return callNode(span, style, receiver, name, lists.length > 0 ? [...lists, list] : [list], typeArgs);
}

/** The call that further arguments belong to. */
function asCall(callee: Expression, canExtend: boolean): CallNode {
  const { end } = extentOf(callee);
  if (!callee.outer) {
    if (callee.kind === 'call' && canExtend) return callee;
    if (callee.kind === 'name')
      return callNode(callee, 'plain', undefined, { start: callee.start, end, text: callee.name });
  }
  return callNode(callee, 'plain', callee, { start: end, end, text: 'apply' });
}

export function convertArgumentList(conversion: Conversion, node: Concrete, calleeEnd = node.start): ArgumentList {
  if (node.type === 'arguments') return parenthesizedArguments(conversion, node);
  if (node.type !== 'colon_argument') return singleArgument(node, 'braces', convertExpression(conversion, node));
  const colon = conversion.text.indexOf(':', calleeEnd);
  const value =
    node.children.length > 1 ? convertLambda(conversion, node) : convertExpression(conversion, childAt(node, 0));
  return singleArgument({ start: colon < 0 ? node.start : Math.min(colon, node.start), end: node.end }, 'colon', value);
}

export function parenthesizedArguments(conversion: Conversion, { start, end, children }: Concrete): ArgumentList {
  const args = new Array<Argument>(children.length);
  for (let index = 0; index < args.length; index++)
    args[index] = convertArgument(conversion, children[index] as Concrete);
  return { start, end, delimiter: 'parentheses', args };
}

function convertArgument(conversion: Conversion, written: Concrete): Argument {
  const node = withMatchInside(written);
  // `option.foreach(total = _)` assigns; it names no parameter.
  const isNamed =
    node.type === 'assignment_expression' &&
    childAt(node, 0).type === 'identifier' &&
    childAt(node, 1).type !== 'wildcard';
  const value = isNamed ? childAt(node, 1) : node;
  const isSpread = isSpreadArgument(conversion, value);
  return {
    name: isNamed ? conversion.identifier(childAt(node, 0)) : undefined,
    value: convertExpression(conversion, isSpread ? childAt(value, 0) : value),
    isSpread,
  };
}

function isSpreadArgument(conversion: Conversion, node: Concrete): boolean {
  if (node.type === 'ascription_expression') return /^_\s*\*$/.test(conversion.textOf(childAt(node, 1)));
  if (node.type === 'postfix_expression') return conversion.textOf(childAt(node, 1)) === '*';
  return node.type === 'vararg';
}
