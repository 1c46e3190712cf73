import { NONE } from '../../source/none';
import type { ArgumentList, ClassDefinition, Identifier, New, Node, Parameter, Parent, TypeName } from '../tree';
import { convertArgumentList } from './calls';
import { absentFrom, childOfType, childrenOfType, type Concrete } from './concrete';
import type { Conversion } from './conversion';
import { convertParameters, modifiersOf } from './definitions';
import { newNode } from './nodes';
import { convertStatements } from './statements';
import { convertType, convertTypes, partsOfType, typeParameterNames } from './types';

const FORMS: Readonly<Record<string, ClassDefinition['form']>> = {
  object_definition: 'object',
  simple_enum_case: 'object',
  trait_definition: 'trait',
  enum_definition: 'enum',
  package_object: 'package-object',
};

function isBody({ type }: Concrete): boolean {
  return type.endsWith('_body');
}

export function convertClass(conversion: Conversion, node: Concrete): ClassDefinition {
  const name = node.children.find(({ type }) => type.endsWith('identifier')) ?? absentFrom(node);
  const header = node.children.findLast(
    (child) => !isBody(child) && child.type !== 'derives_clause' && child.type !== 'end_marker',
  );
  const body = node.children.find(isBody);
  const isCase = node.keywords.includes('case') || node.type.endsWith('_enum_case');
  return {
    kind: 'class',
    start: node.start,
    end: node.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    form: FORMS[node.type] ?? 'class',
    name: conversion.identifier(name),
    typeParameters: typeParameterNames(conversion, node),
    parameters: childrenOfType(node, 'class_parameters').flatMap((list, index) =>
      convertParameters(conversion, list).map((parameter) => (isCase && index === 0 ? asField(parameter) : parameter)),
    ),
    parents: convertParents(conversion, childOfType(node, 'extends_clause')?.children ?? NONE),
    headerEnd: (header ?? name).end,
    selfTypes: selfTypesIn(conversion, body),
    members: membersOf(conversion, body),
    modifiers: [...modifiersOf(conversion, node), ...(isCase ? ['case'] : NONE)],
  };
}

/** A case class keeps the parameters of its first list, and only those. */
function asField(parameter: Parameter): Parameter {
  const { modifiers } = parameter;
  return modifiers.includes('val') || modifiers.includes('var')
    ? parameter
    : { ...parameter, modifiers: [...modifiers, 'val'] };
}

export function convertNew(conversion: Conversion, node: Concrete): New {
  const body = node.children.find(isBody);
  const header = node.children.filter((child) => child !== body);
  const parents = convertParents(conversion, header);
  const first = parents[0];
  if (first && !body && parents.length === 1) return newNode(node, first.type, first.lists, undefined);
  const anyRef: TypeName = { start: node.start, end: node.start, name: 'AnyRef', args: NONE };
  const lists = parents.flatMap((parent) => parent.lists);
  const name = { start: node.start, end: node.start, text: '' };
  const withoutArguments = parents.map(({ type }) => ({ type, lists: NONE }));
  const template =
    body || parents.length > 1
      ? instanceClass(conversion, node, 'anonymous', name, withoutArguments, header.at(-1)?.end, NONE)
      : undefined;
  return newNode(node, first?.type ?? anyRef, lists, template);
}

/** `given Ordering[A] with …` is an implicit object. */
export function convertGivenInstance(
  conversion: Conversion,
  node: Concrete,
  name: Identifier,
  modifiers: readonly string[],
): ClassDefinition {
  const header = node.children.filter((child) => child.field === 'return_type' || child.type === 'arguments');
  return instanceClass(
    conversion,
    node,
    'object',
    name,
    convertParents(conversion, header),
    header.at(-1)?.end,
    modifiers,
  );
}

function instanceClass(
  conversion: Conversion,
  node: Concrete,
  form: ClassDefinition['form'],
  name: Identifier,
  parents: readonly Parent[],
  headerEnd: number | undefined,
  modifiers: readonly string[],
): ClassDefinition {
  const body = node.children.find(isBody);
  return {
    kind: 'class',
    start: node.start,
    end: node.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    form,
    name,
    typeParameters: NONE,
    parameters: childrenOfType(node, 'parameters').flatMap((list) => convertParameters(conversion, list)),
    parents,
    headerEnd: headerEnd ?? name.end,
    selfTypes: selfTypesIn(conversion, body),
    members: membersOf(conversion, body),
    modifiers,
  };
}

function selfTypesIn(conversion: Conversion, body: Concrete | undefined): TypeName[] {
  const selfType = body && childOfType(body, 'self_type')?.children[1];
  return selfType ? convertTypes(conversion, partsOfType(selfType)) : NONE;
}

function membersOf(conversion: Conversion, body: Concrete | undefined): Node[] {
  return body ? convertStatements(conversion, body.children, body) : NONE;
}

/** `A(1)(2) with B`, whose arguments the grammar puts sometimes inside the type and sometimes after it. */
function convertParents(conversion: Conversion, nodes: readonly Concrete[]): Parent[] {
  const parents: { type: TypeName; lists: ArgumentList[] }[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'compound_type' || node.type === 'applied_constructor_type') {
      for (const part of node.children.toReversed()) pending.push(part);
    } else if (node.type === 'arguments') {
      parents.at(-1)?.lists.push(convertArgumentList(conversion, node));
    } else if (node.type !== 'early_defs') {
      parents.push({ type: convertType(conversion, node), lists: [] });
    }
  }
  return parents;
}
