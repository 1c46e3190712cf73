import { NONE } from '../../source/none';
import type { Span } from '../../source/span';
import type {
  ArgumentList,
  Block,
  CallNode,
  Expression,
  FunctionNode,
  Identifier,
  Match,
  Name,
  New,
  Node,
  Opaque,
  Parameter,
  TypeName,
} from '../tree';

// The common nodes are each built in one place, so that the JavaScript engine sees one shape for each.

export function nameNode({ start, end, text }: Identifier): Name {
  return { kind: 'name', start, end, id: 0, parent: undefined, outer: undefined, name: text };
}

export function callNode(
  { start, end }: Span,
  style: CallNode['style'],
  receiver: Expression | undefined,
  name: Identifier,
  lists: readonly ArgumentList[] = NONE,
  typeArgs: readonly TypeName[] = NONE,
): CallNode {
  return {
    kind: 'call',
    start,
    end,
    id: 0,
    parent: undefined,
    outer: undefined,
    receiver,
    name,
    typeArgs,
    lists,
    style,
  };
}

export function functionNode(
  { start, end }: Span,
  style: FunctionNode['style'],
  parameters: readonly Parameter[],
  body: Expression,
): FunctionNode {
  return { kind: 'function', start, end, id: 0, parent: undefined, outer: undefined, style, parameters, body };
}

export function blockNode({ start, end }: Span, delimiter: Block['delimiter'], statements: readonly Node[]): Block {
  return { kind: 'block', start, end, id: 0, parent: undefined, outer: undefined, delimiter, statements };
}

export function newNode({ start, end }: Span, type: TypeName, lists: New['lists'], template: New['template']): New {
  return { kind: 'new', start, end, id: 0, parent: undefined, outer: undefined, type, lists, template };
}

export function matchNode({ start, end }: Span, subject: Expression, cases: Match['cases']): Match {
  return { kind: 'match', start, end, id: 0, parent: undefined, outer: undefined, subject, cases };
}

export function opaqueNode({ start, end }: Span, children: readonly Node[]): Opaque {
  return { kind: 'opaque', start, end, id: 0, parent: undefined, outer: undefined, children };
}

/** What every node has, for the rarer kinds to spread. A spread is slow. */
export function base({ start, end }: Span): Span & { id: number; parent: undefined; outer: undefined } {
  return { start, end, id: 0, parent: undefined, outer: undefined };
}

export function plainParameter(
  { start, end }: Span,
  name: Identifier,
  type?: TypeName,
  modifiers: readonly string[] = NONE,
): Parameter {
  return { start, end, name, type, defaultValue: undefined, modifiers };
}

export function singleArgument(
  { start, end }: Span,
  delimiter: ArgumentList['delimiter'],
  value: Expression,
): ArgumentList {
  const argument = { name: undefined, value, isSpread: false };
  const args = [argument];
  return { start, end, delimiter, args };
}
