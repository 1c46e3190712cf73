import { NONE } from '../../source/none';
import type { TypeName } from '../tree';
import { childAt, childOfType, type Concrete } from './concrete';
import type { Conversion } from './conversion';

export function convertType(conversion: Conversion, node: Concrete): TypeName {
  conversion.enter(node);
  const type = readType(conversion, node);
  conversion.leave();
  return type;
}

export function optionalType(conversion: Conversion, node: Concrete | undefined): TypeName | undefined {
  return node && convertType(conversion, node);
}

export function convertTypes(conversion: Conversion, nodes: readonly Concrete[]): TypeName[] {
  return nodes.map((node) => convertType(conversion, node));
}

/** `A with B with C` as its parts. */
export function partsOfType(node: Concrete): Concrete[] {
  return node.type === 'compound_type' ? node.children : [node];
}

/** `a.b.C`, without any space, comments or backticks in it. */
export function dottedName(conversion: Conversion, node: Concrete): string {
  if (!node.type.startsWith('stable_')) return conversion.identifier(node).text;
  const names: string[] = [];
  let rest = node;
  for (; rest.type.startsWith('stable_'); rest = childAt(rest, 0))
    names.push(conversion.identifier(childAt(rest, -1)).text);
  return [conversion.identifier(rest).text, ...names.reverse()].join('.');
}

export function typeParameterNames(conversion: Conversion, definition: Concrete): readonly string[] {
  const parameters = childOfType(definition, 'type_parameters')?.children;
  if (!parameters) return NONE;
  return parameters.flatMap((parameter) => {
    if (parameter.field === 'name') return conversion.textOf(parameter);
    return parameter.type.endsWith('variant_type_parameter') ? conversion.textOf(childAt(parameter, 0)) : [];
  });
}

function readType(conversion: Conversion, node: Concrete): TypeName {
  const named = (name: string, args: readonly Concrete[] = NONE): TypeName => ({
    start: node.start,
    end: node.end,
    name,
    args: convertTypes(conversion, args),
  });
  switch (node.type) {
    case 'type_identifier':
    case 'stable_type_identifier':
      return named(dottedName(conversion, node));
    case 'generic_type':
      return named(convertType(conversion, childAt(node, 0)).name, childAt(node, -1).children);
    case 'tuple_type':
      return node.children.length === 1 ? convertType(conversion, childAt(node, 0)) : named('Tuple', node.children);
    case 'function_type':
      return named('Function', [...childAt(node, 0).children, childAt(node, -1)]);
    case 'repeated_parameter_type':
      return named('Seq', node.children);
    case 'lazy_parameter_type':
    case 'annotated_type':
    case 'applied_constructor_type':
    case 'compound_type':
      return convertType(conversion, childAt(node, 0));
    default:
      return named('?');
  }
}
