import { NONE } from '../../source/none';
import type {
  Definition,
  Import,
  ImportedName,
  MethodDefinition,
  Parameter,
  TypeAlias,
  ValueDefinition,
} from '../tree';
import { absentFrom, altered, childAt, childInField, childrenOfType, type Concrete } from './concrete';
import type { Conversion } from './conversion';
import { optionalExpression } from './expressions';
import { base, blockNode } from './nodes';
import { convertDefinedPattern } from './patterns';
import { salvage } from './statements';
import { convertClass, convertGivenInstance } from './templates';
import { convertType, optionalType, typeParameterNames } from './types';

type Reader = (conversion: Conversion, node: Concrete) => Definition;

/** Gives nothing for a node that is not a definition. */
export function convertDefinition(conversion: Conversion, node: Concrete): Definition | undefined {
  const read = readerFor(node.type);
  if (!read) return undefined;
  conversion.enter(node);
  const definition = read(conversion, node);
  conversion.leave();
  return definition;
}

function readerFor(type: string): Reader | undefined {
  switch (type) {
    case 'val_definition':
    case 'var_definition':
    case 'val_declaration':
    case 'var_declaration':
      return convertValue;
    case 'function_definition':
    case 'function_declaration':
      return convertMethod;
    case 'extension_definition':
      return convertExtension;
    case 'import_declaration':
      return convertImport;
    case 'class_definition':
    case 'object_definition':
    case 'trait_definition':
    case 'enum_definition':
    case 'package_object':
    case 'simple_enum_case':
    case 'full_enum_case':
      return convertClass;
    case 'type_definition':
      return convertTypeAlias;
    case 'given_definition':
      return convertGiven;
    default:
      return undefined;
  }
}

function isModifier({ type }: Concrete): boolean {
  return type === 'annotation' || type === 'modifiers';
}

/** Keywords, and annotations by their simple name. */
export function modifiersOf(conversion: Conversion, node: Concrete): readonly string[] {
  if (!node.children.some(isModifier)) return NONE;
  const modifiers: string[] = [];
  for (const child of node.children) {
    if (child.type === 'annotation') {
      modifiers.push(`@${convertType(conversion, childAt(child, 0)).name.replace(/.*\./, '')}`);
    } else if (child.type === 'modifiers') {
      modifiers.push(...child.keywords);
      for (const inner of child.children) modifiers.push(inner.keywords[0] ?? conversion.textOf(inner));
    }
  }
  return modifiers;
}

function convertValue(conversion: Conversion, node: Concrete): ValueDefinition {
  const names = node.children.filter((child) => child.field === 'pattern' || child.field === 'name');
  const [first = absentFrom(node)] = names;
  const pattern =
    names.length > 1
      ? altered(first, { type: 'identifiers', end: (names.at(-1) ?? first).end, children: names })
      : first;
  const value = childInField(node, 'value');
  return {
    kind: 'val',
    start: node.start,
    end: node.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    isMutable: node.type.startsWith('var'),
    pattern: convertDefinedPattern(conversion, pattern),
    type: optionalType(conversion, childInField(node, 'type')),
    value: value?.type === 'wildcard' ? undefined : optionalExpression(conversion, value),
    modifiers: modifiersOf(conversion, node),
  };
}

function convertMethod(conversion: Conversion, node: Concrete): MethodDefinition {
  const body = childInField(node, 'body');
  const headerEnd = (node.children.at(-2) ?? node).end;
  const isProcedure = body?.type === 'block' && !conversion.text.slice(headerEnd, body.start).includes('=');
  const unit = isProcedure ? { start: headerEnd, end: headerEnd, name: 'Unit', args: NONE } : undefined;
  return {
    kind: 'def',
    start: node.start,
    end: node.end,
    id: 0,
    parent: undefined,
    outer: undefined,
    name: conversion.identifier(childInField(node, 'name') ?? absentFrom(node)),
    typeParameters: typeParameterNames(conversion, node),
    lists: childrenOfType(node, 'parameters').map((list) => convertParameters(conversion, list)),
    returnType: optionalType(conversion, childInField(node, 'return_type')) ?? unit,
    body: optionalExpression(conversion, body),
    modifiers: modifiersOf(conversion, node),
  };
}

/** An extension is read as a method around its members, which puts its parameter in their sight. */
function convertExtension(conversion: Conversion, node: Concrete): MethodDefinition {
  const members = salvage(conversion, node);
  return {
    kind: 'def',
    ...base(node),
    name: { start: node.start, end: node.start + 'extension'.length, text: 'extension' },
    typeParameters: typeParameterNames(conversion, node),
    lists: childrenOfType(node, 'parameters').map((list) => convertParameters(conversion, list)),
    returnType: undefined,
    body: blockNode({ start: members[0]?.start ?? node.end, end: node.end }, 'indent', members),
    modifiers: [],
  };
}

export function convertParameters(conversion: Conversion, list: Concrete): Parameter[] {
  const isImplicit = list.keywords.includes('implicit') || list.keywords.includes('using');
  return list.children.map((node) => {
    // `(using Context)` has a type and no name.
    const name = childInField(node, 'name');
    const type = name ? childInField(node, 'type') : node;
    const modifiers = [...modifiersOf(conversion, node), ...node.keywords];
    if (isImplicit) modifiers.push('implicit');
    if (type?.type === 'lazy_parameter_type') modifiers.push('=>');
    return {
      start: node.start,
      end: node.end,
      name: name ? conversion.identifier(name) : conversion.madeUpName({ start: node.start, end: node.start }),
      type: optionalType(conversion, type),
      defaultValue: optionalExpression(conversion, childInField(node, 'default_value')),
      modifiers,
    };
  });
}

function convertGiven(conversion: Conversion, node: Concrete): Definition {
  const written = childInField(node, 'name');
  const name = written ? conversion.identifier(written) : conversion.madeUpName({ start: node.start, end: node.start });
  const modifiers = [...modifiersOf(conversion, node), 'implicit'];
  const body = childInField(node, 'body');
  if (body?.type.endsWith('template_body')) return convertGivenInstance(conversion, node, name, modifiers);

  const type = optionalType(conversion, childInField(node, 'return_type'));
  const lists = childrenOfType(node, 'parameters').map((list) => convertParameters(conversion, list));
  const value = optionalExpression(conversion, body);
  if (lists.length > 0) {
    const typeParameters = typeParameterNames(conversion, node);
    return { kind: 'def', ...base(node), name, typeParameters, lists, returnType: type, body: value, modifiers };
  }
  const pattern = {
    kind: 'binding',
    start: name.start,
    end: name.end,
    name,
    type: undefined,
    inner: undefined,
  } as const;
  return { kind: 'val', ...base(node), isMutable: false, pattern, type, value, modifiers };
}

function convertTypeAlias(conversion: Conversion, node: Concrete): TypeAlias {
  const name = conversion.identifier(childInField(node, 'name') ?? absentFrom(node));
  return { kind: 'type', ...base(node), name, type: optionalType(conversion, childInField(node, 'type')) };
}

function convertImport(conversion: Conversion, node: Concrete): Import {
  const names: ImportedName[] = [];
  let path = '';
  node.children.forEach((child, index) => {
    const next = node.children[index + 1];
    // The grammar lists `import a.b, c.d` as four names in a row.
    if (next && !conversion.text.slice(child.end, next.start).trimStart().startsWith(',')) {
      path = under(path, conversion.identifier(child).text);
      return;
    }
    for (const selector of child.type === 'namespace_selectors' ? child.children : [child]) {
      const imported = importedName(conversion, path, selector);
      if (imported) names.push(imported);
    }
    path = '';
  });
  const { start, end } = node;
  const statement: Import = { kind: 'import', start, end, id: 0, parent: undefined, outer: undefined, names };
  conversion.imports.push(statement);
  return statement;
}

function under(path: string, name: string): string {
  return path === '' ? name : `${path}.${name}`;
}

function importedName(conversion: Conversion, path: string, selector: Concrete): ImportedName | undefined {
  if (selector.type === 'namespace_wildcard') return { path, alias: undefined };
  if (!selector.type.endsWith('identifier') || selector.type.includes('type')) return undefined;
  const [name = selector, alias = name] = selector.children;
  return { path: under(path, conversion.identifier(name).text), alias: conversion.identifier(alias).text };
}
