import { NONE } from '../../source/none';
import type { Pattern, TypeName } from '../tree';
import { childAt, type Concrete } from './concrete';
import type { Conversion } from './conversion';
import { convertType, dottedName } from './types';

/** In a pattern, a name that starts with a capital or is in backticks is compared, not bound. */
const STABLE_NAME = /^[\p{Lu}`]/u;

export function convertPattern(conversion: Conversion, node: Concrete): Pattern {
  conversion.enter(node);
  const pattern = readPattern(conversion, node);
  conversion.leave();
  return pattern;
}

/** The left of `val`, `<-` or `=`, where a lone name is bound whatever its case. */
export function convertDefinedPattern(conversion: Conversion, node: Concrete): Pattern {
  if (node.type === 'identifier' || node.type === 'operator_identifier') return binding(conversion, node, node);
  if (node.type !== 'identifiers') return convertPattern(conversion, node);
  const items = node.children.map((name) => binding(conversion, name, name));
  return { kind: 'other', start: node.start, end: node.end, items };
}

function readPattern(conversion: Conversion, node: Concrete): Pattern {
  const { start, end, children } = node;
  const convertAll = (nodes: readonly Concrete[]): Pattern[] => nodes.map((item) => convertPattern(conversion, item));
  switch (node.type) {
    case 'wildcard':
      return { kind: 'wildcard', start, end, type: undefined };
    case 'identifier':
      if (STABLE_NAME.test(conversion.textOf(node))) return { kind: 'other', start, end, items: NONE };
      return binding(conversion, node, node);
    case 'typed_pattern':
      return typedPattern(conversion, node);
    case 'capture_pattern': {
      const inner = convertPattern(conversion, childAt(node, -1));
      const name = childAt(node, 0);
      return name.type === 'wildcard' ? inner : binding(conversion, node, name, undefined, inner);
    }
    case 'tuple_pattern':
      if (children.length === 1) return convertPattern(conversion, childAt(node, 0));
      return { kind: 'tuple', start, end, items: convertAll(children) };
    case 'case_class_pattern':
      return {
        kind: 'extractor',
        start,
        end,
        name: dottedName(conversion, childAt(node, 0)),
        items: convertAll(children.slice(1)),
      };
    case 'infix_pattern':
      return infixPattern(conversion, node);
    case 'alternative_pattern':
      return { kind: 'other', start, end, items: convertAll(flattenLeft(node)) };
    case 'repeat_pattern':
    case 'named_tuple_pattern':
      return { kind: 'other', start, end, items: convertAll(children) };
    case 'named_pattern':
      return convertPattern(conversion, childAt(node, -1));
    default:
      return { kind: 'other', start, end, items: NONE };
  }
}

function binding(
  conversion: Conversion,
  { start, end }: Concrete,
  name: Concrete,
  type?: TypeName,
  inner?: Pattern,
): Pattern {
  return { kind: 'binding', start, end, name: conversion.identifier(name), type, inner };
}

function typedPattern(conversion: Conversion, node: Concrete): Pattern {
  const { start, end } = node;
  const type = convertType(conversion, childAt(node, -1));
  const subject = convertDefinedPattern(conversion, childAt(node, 0));
  const takesType = subject.kind === 'wildcard' || subject.kind === 'binding';
  return takesType ? { ...subject, start, end, type } : { ...subject, start, end };
}

/** The grammar nests `a :: b :: rest` to the left; Scala nests it to the right. */
function infixPattern(conversion: Conversion, node: Concrete): Pattern {
  const parts = flattenLeft(node);
  const levels = parts.length >> 1;
  conversion.enter(node, levels);
  const pattern = joinPatterns(conversion, parts);
  conversion.leave(levels);
  return pattern;
}

function joinPatterns(conversion: Conversion, parts: readonly Concrete[]): Pattern {
  const [first, firstOperator] = parts;
  if (!first) return { kind: 'other', start: 0, end: 0, items: NONE };
  if (!firstOperator || parts.length < 3) return convertPattern(conversion, first);
  const split = conversion.textOf(firstOperator).endsWith(':') ? 1 : parts.length - 2;
  const left = joinPatterns(conversion, parts.slice(0, split));
  const right = joinPatterns(conversion, parts.slice(split + 1));
  const name = conversion.textOf(parts[split] ?? firstOperator);
  return { kind: 'extractor', start: first.start, end: (parts.at(-1) ?? first).end, name, items: [left, right] };
}

function flattenLeft(node: Concrete): Concrete[] {
  const parts: Concrete[] = [];
  let left = node;
  for (; left.type === node.type; left = childAt(left, 0)) parts.push(...left.children.slice(1).reverse());
  return [left, ...parts.reverse()];
}
