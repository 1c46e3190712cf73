import type { Expression } from '../tree';
import { extentOf } from '../walk';
import { convertChain, convertSplice } from './calls';
import { childAt, type Concrete } from './concrete';
import { spanOf, type Conversion } from './conversion';
import { convertFor, convertIf, convertMatch, convertTry, convertWhile } from './control';
import { convertCaseFunction, convertLambda } from './functions';
import { characterLiteral, convertInterpolation, literal, numberLiteral, stringLiteral } from './literals';
import { base, functionNode, nameNode, opaqueNode, plainParameter } from './nodes';
import { convertInfix, convertPostfix, convertPrefix } from './operators';
import { convertBlock, salvage } from './statements';
import { convertNew } from './templates';
import { withMatchInside } from './trailing-match';
import { convertType } from './types';

/** Converts what Scala's grammar calls an Expr: the place where the placeholders `_` inside become a function. */
export function convertExpression(conversion: Conversion, node: Concrete): Expression {
  const { placeholders } = conversion;
  const unclaimed = placeholders.length;
  const body = convertOperand(conversion, node);
  if (placeholders.length === unclaimed || isBarePlaceholder(body)) return body;
  return functionNode(extentOf(body), 'placeholder', placeholders.splice(unclaimed), body);
}

export function optionalExpression(conversion: Conversion, node: Concrete | undefined): Expression | undefined {
  return node && convertExpression(conversion, node);
}

/** Converts part of an expression, and leaves its placeholders to the whole. */
export function convertOperand(conversion: Conversion, node: Concrete): Expression {
  if (node.type === 'identifier') return nameNode(conversion.identifier(node));
  conversion.enter(node);
  const expression = read(conversion, withMatchInside(node));
  conversion.leave();
  return expression;
}

function isBarePlaceholder(expression: Expression): boolean {
  const value = expression.kind === 'ascription' ? expression.value : expression;
  return value.kind === 'name' && value.name.startsWith('_$');
}

function read(conversion: Conversion, node: Concrete): Expression {
  switch (node.type) {
    case 'call_expression':
    case 'field_expression':
    case 'generic_function':
      return convertChain(conversion, node);
    case 'string':
      return stringLiteral(conversion, node);
    case 'integer_literal':
    case 'floating_point_literal':
      return numberLiteral(conversion, node);
    case 'infix_expression':
      return convertInfix(conversion, node);
    case 'block':
    case 'indented_block':
      return convertBlock(conversion, node);
    case 'lambda_expression':
      return convertLambda(conversion, node);
    case 'case_block':
    case 'indented_cases':
      return convertCaseFunction(conversion, node);
    case 'wildcard':
      return placeholder(conversion, node);
    case 'parenthesized_expression': {
      const inner = convertExpression(conversion, childAt(node, 0));
      inner.outer = spanOf(node);
      return inner;
    }
    case 'tuple_expression':
      return {
        kind: 'tuple',
        start: node.start,
        end: node.end,
        id: 0,
        parent: undefined,
        outer: undefined,
        items: node.children.map((item) => convertExpression(conversion, item)),
      };
    case 'instance_expression':
      return convertNew(conversion, node);
    case 'interpolated_string_expression':
      return convertInterpolation(conversion, node);
    case 'assignment_expression': {
      const target = convertOperand(conversion, childAt(node, 0));
      return {
        kind: 'assign',
        start: node.start,
        end: node.end,
        id: 0,
        parent: undefined,
        outer: undefined,
        target,
        value: convertExpression(conversion, childAt(node, 1)),
      };
    }
    case 'if_expression':
      return convertIf(conversion, node);
    case 'match_expression':
      return convertMatch(conversion, node);
    case 'try_expression':
      return convertTry(conversion, node);
    case 'for_expression':
      return convertFor(conversion, node);
    case 'while_expression':
    case 'do_while_expression':
      return convertWhile(conversion, node);
    case 'return_expression':
    case 'throw_expression': {
      const kind = node.type === 'return_expression' ? 'return' : 'throw';
      return { kind, ...base(node), value: optionalExpression(conversion, node.children[0]) };
    }
    case 'prefix_expression':
      return convertPrefix(conversion, node);
    case 'postfix_expression':
      return convertPostfix(conversion, node);
    case 'ascription_expression':
      return ascription(conversion, node);
    case 'method_value': {
      const method = convertOperand(conversion, childAt(node, 0));
      method.outer = spanOf(node);
      return method;
    }
    case 'operator_identifier':
      return nameNode(conversion.identifier(node));
    case 'boolean_literal':
      return literal(node, 'Boolean', conversion.textOf(node) === 'true');
    case 'character_literal':
      return characterLiteral(conversion, node);
    case 'null_literal':
      return literal(node, 'Null', null);
    case 'unit':
      return literal(node, 'Unit', null);
    case 'quote_expression':
      if (childAt(node, 0).type === 'identifier') return literal(node, 'Symbol', conversion.textOf(childAt(node, 0)));
      return opaqueNode(node, salvage(conversion, node));
    case 'splice_expression':
      return convertSplice(conversion, node);
    default:
      return opaqueNode(node, salvage(conversion, node));
  }
}

function placeholder(conversion: Conversion, node: Concrete): Expression {
  const name = conversion.madeUpName(node);
  conversion.placeholders.push(plainParameter(node, name));
  return nameNode(name);
}

function ascription(conversion: Conversion, node: Concrete): Expression {
  const subject = childAt(node, 0);
  const value = convertOperand(conversion, subject);
  if (childAt(node, 1).type === 'annotation') {
    value.outer = spanOf(node);
    return value;
  }
  const type = convertType(conversion, childAt(node, 1));
  const untyped = subject.type === 'wildcard' ? conversion.placeholders.pop() : undefined;
  if (untyped) conversion.placeholders.push(plainParameter(node, untyped.name, type));
  return { kind: 'ascription', ...base(node), value, type };
}
