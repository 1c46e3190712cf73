import type { Span } from '../source/span';
import type { ArgumentList, Case, Expression, Identifier, Node, Parameter, Pattern } from './tree';

type Visit = (child: Node) => void;

/** Calls `visit` with each direct child, in source order, except that a call's receiver always comes first. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'type':
    case 'import':
    case 'package':
      return;
    case 'call':
      if (node.receiver) visit(node.receiver);
      return visitArguments(node.lists, visit);
    case 'interpolation':
      for (const part of node.parts) if (part.kind !== 'text') visit(part);
      return;
    case 'new':
      visitArguments(node.lists, visit);
      return node.template && visit(node.template);
    case 'function':
      return visit(node.body);
    case 'block':
      return visitAll(node.statements, visit);
    case 'if':
      return visitAll([node.condition, node.whenTrue, node.whenFalse], visit);
    case 'match':
      visit(node.subject);
      return visitCases(node.cases, visit);
    case 'try':
      visit(node.body);
      visitCases(node.cases, visit);
      return node.finalizer && visit(node.finalizer);
    case 'while':
      return visitAll(node.isDoWhile ? [node.body, node.condition] : [node.condition, node.body], visit);
    case 'for':
      for (const enumerator of node.enumerators) visit(enumerator.value);
      return visit(node.body);
    case 'assign':
      return visitAll([node.target, node.value], visit);
    case 'tuple':
      return visitAll(node.items, visit);
    case 'ascription':
    case 'return':
    case 'throw':
    case 'val':
      return node.value && visit(node.value);
    case 'opaque':
      return visitAll(node.children, visit);
    case 'def':
      for (const list of node.lists) visitDefaults(list, visit);
      return node.body && visit(node.body);
    case 'class':
      visitDefaults(node.parameters, visit);
      for (const parent of node.parents) visitArguments(parent.lists, visit);
      return visitAll(node.members, visit);
  }
}

function visitAll(nodes: readonly (Node | undefined)[], visit: Visit): void {
  for (const node of nodes) if (node) visit(node);
}

function visitArguments(lists: readonly ArgumentList[], visit: Visit): void {
  for (const { args } of lists) for (const { value } of args) visit(value);
}

function visitCases(cases: readonly Case[], visit: Visit): void {
  for (const { guard, body } of cases) visitAll([guard, body], visit);
}

function visitDefaults(parameters: readonly Parameter[], visit: Visit): void {
  for (const { defaultValue } of parameters) if (defaultValue) visit(defaultValue);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Visits a node and all below it, parents first. Return false to skip a node's children. Safe at any depth. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  const postpone = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const first = pending.length;
    forEachChild(node, postpone);
    // The first child has to be on top.
    for (let low = first, high = pending.length - 1; low < high; low++, high--) {
      const lower = pending[low] as Node;
      pending[low] = pending[high] as Node;
      pending[high] = lower;
    }
  }
}

export function isDefinition(node: Node): node is Exclude<Node, Expression> {
  const { kind } = node;
  return (
    kind === 'val' || kind === 'def' || kind === 'class' || kind === 'type' || kind === 'import' || kind === 'package'
  );
}

/** The enclosing nodes, nearest first. */
export function* ancestors(node: Node): Generator<Node, void> {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) yield ancestor;
}

/** The names that a pattern binds, in source order. */
export function bindingsOf(pattern: Pattern): Identifier[] {
  if (pattern.kind === 'wildcard') return [];
  if (pattern.kind !== 'binding') return pattern.items.flatMap(bindingsOf);
  return pattern.inner ? [pattern.name, ...bindingsOf(pattern.inner)] : [pattern.name];
}

/** A node with the parentheses or braces written around it. */
export function extentOf(node: Node): Span {
  return node.outer ?? { start: node.start, end: node.end };
}
