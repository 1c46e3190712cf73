import type { Span } from '../../source/span';
import type { Block, Expression, Node } from '../tree';
import { extentOf, isDefinition } from '../walk';
import { altered, childAt, childOfType, type Concrete } from './concrete';
import { spanOf, type Conversion } from './conversion';
import { convertDefinition } from './definitions';
import { convertExpression } from './expressions';
import { blockNode } from './nodes';

const NOT_STATEMENTS = new Set(['end_marker', 'self_type', 'export_declaration', 'using_directive', 'shebang']);
const SALVAGEABLE =
  /_(expression|definition|declaration)$|^(ERROR|block|indented_block|package_clause|package_object)$/;
const BINDS_NAMES = /_pattern$|_type$|^(annotation|bindings|parameters|class_parameters)$/;

export function convertFile(conversion: Conversion, root: Concrete): Block {
  const file = { start: 0, end: conversion.text.length };
  const statements =
    root.type === 'ERROR' ? salvage(conversion, root) : convertStatements(conversion, root.children, file);
  return blockNode(file, 'none', statements);
}

export function convertStatements(
  conversion: Conversion,
  nodes: readonly Concrete[],
  scope: Span,
  statements: Node[] = [],
): Node[] {
  for (const node of nodes) {
    if (NOT_STATEMENTS.has(node.type)) continue;
    if (node.type === 'package_clause') addPackage(conversion, node, scope, statements);
    else if (node.type === 'enum_case_definitions')
      convertStatements(conversion, node.children.filter(isEnumCase), scope, statements);
    else statements.push(convertDefinition(conversion, node) ?? convertExpression(conversion, node));
  }
  return statements;
}

function isEnumCase(node: Concrete): boolean {
  return node.type.endsWith('_enum_case');
}

function addPackage(conversion: Conversion, node: Concrete, scope: Span, statements: Node[]): void {
  const path = childAt(node, 0);
  const body = childOfType(node, 'template_body');
  const name = path.children.map((part) => conversion.identifier(part).text).join('.');
  statements.push({
    kind: 'package',
    start: node.start,
    end: path.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    name,
    scopeEnd: (body ?? scope).end,
  });
  if (!body) return;
  conversion.enter(body);
  convertStatements(conversion, body.children, body, statements);
  conversion.leave();
}

export function convertBlock(conversion: Conversion, node: Concrete): Expression {
  const children = node.type === 'block' ? withFunctionToEnd(node.children) : node.children;
  const statements = convertStatements(conversion, children, node);
  const lone = loneExpression(statements);
  if (node.type !== 'block') return lone ?? blockNode(spanOfAll(statements, node), 'indent', statements);
  if (!lone) return blockNode(node, 'braces', statements);
  lone.outer = spanOf(node);
  return lone;
}

/** In `{ x => … }` the function runs to the closing brace, but the grammar ends it where the indentation drops. */
function withFunctionToEnd(statements: readonly Concrete[]): readonly Concrete[] {
  const index = statements.findIndex(({ type }) => type === 'lambda_expression');
  const lambda = index < 0 ? undefined : statements[index];
  if (!lambda || index === statements.length - 1) return statements;
  const rest = statements.slice(index + 1);
  const body = lambda.children.flatMap((child) => (child.type === 'indented_block' ? child.children : child));
  return [
    ...statements.slice(0, index),
    altered(lambda, { end: (rest.at(-1) ?? lambda).end, children: [...body, ...rest] }),
  ];
}

/** The statements after `=>`. */
export function convertBody(conversion: Conversion, nodes: readonly Concrete[], owner: Span): Expression {
  const isIndented = nodes.length === 1 && nodes[0]?.type === 'indented_block';
  const statements = convertStatements(conversion, isIndented ? (nodes[0]?.children ?? nodes) : nodes, owner);
  return loneExpression(statements) ?? blockNode(spanOfAll(statements, owner), 'none', statements);
}

function loneExpression(statements: readonly Node[]): Expression | undefined {
  const first = statements[0];
  return first && statements.length === 1 && !isDefinition(first) ? first : undefined;
}

function spanOfAll(statements: readonly Node[], owner: Span): Span {
  const [first, last] = [statements[0], statements.at(-1)];
  return first && last
    ? { start: extentOf(first).start, end: extentOf(last).end }
    : { start: owner.end, end: owner.end };
}

/** The whole definitions and expressions inside a syntax error, or inside a form that has no node of its own. */
export function salvage(conversion: Conversion, node: Concrete): Node[] {
  const found: Concrete[] = [];
  const pending = node.children.toReversed();
  for (let child = pending.pop(); child; child = pending.pop()) {
    if (SALVAGEABLE.test(child.type)) found.push(child);
    else if (!BINDS_NAMES.test(child.type)) for (const inner of child.children.toReversed()) pending.push(inner);
  }
  return convertStatements(conversion, found, node);
}
