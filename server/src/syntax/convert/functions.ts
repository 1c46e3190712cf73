import { NONE } from '../../source/none';
import type { FunctionNode, Parameter } from '../tree';
import { childAt, type Concrete } from './concrete';
import { convertCases } from './control';
import type { Conversion } from './conversion';
import { functionNode, matchNode, nameNode, plainParameter } from './nodes';
import { convertBody } from './statements';
import { optionalType } from './types';

const TYPE_FOLLOWS = /^\s*:/;

/** `x => …`, `(a: A, b) => …` and `{ implicit x: A => …; … }`. */
export function convertLambda(conversion: Conversion, node: Concrete): FunctionNode {
  const [head = childAt(node, 0), ...rest] = node.children.filter((child) => child.type !== 'type_parameters');
  const parameters =
    head.type === 'bindings'
      ? head.children.map((binding) => parameter(conversion, childAt(binding, 0), binding.children[1], NONE))
      : [parameter(conversion, head, isTyped(conversion, head, rest[0]) ? rest.shift() : undefined, node.keywords)];
  // A respelling may have put a parenthesis where the text has a space.
  const start = conversion.text[node.start] === ' ' ? node.start + 1 : node.start;
  return functionNode({ start, end: node.end }, 'arrow', parameters, convertBody(conversion, rest, node));
}

function isTyped(conversion: Conversion, name: Concrete, next: Concrete | undefined): boolean {
  return next !== undefined && TYPE_FOLLOWS.test(conversion.text.slice(name.end, next.start));
}

function parameter(
  conversion: Conversion,
  name: Concrete,
  type: Concrete | undefined,
  modifiers: readonly string[],
): Parameter {
  const identifier = name.type === 'wildcard' ? conversion.madeUpName(name) : conversion.identifier(name);
  return plainParameter(
    { start: name.start, end: (type ?? name).end },
    identifier,
    optionalType(conversion, type),
    modifiers,
  );
}

/** `{ case … }` is a function whose body matches on its one parameter. */
export function convertCaseFunction(conversion: Conversion, node: Concrete): FunctionNode {
  const span = { start: node.type === 'case_block' ? node.start : childAt(node, 0).start, end: node.end };
  const name = conversion.madeUpName({ start: span.start, end: span.start });
  const body = matchNode(span, nameNode(name), convertCases(conversion, node));
  return functionNode(span, 'cases', [plainParameter(name, name)], body);
}
