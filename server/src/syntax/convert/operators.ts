import { lastOf } from '../../source/lists';
import { byName } from '../../source/memo';
import type { ArgumentList, Expression, Identifier } from '../tree';
import { extentOf } from '../walk';
import { parenthesizedArguments, regrouped } from './calls';
import { childAt, type Concrete } from './concrete';
import { type Conversion } from './conversion';
import { convertOperand } from './expressions';
import { literal } from './literals';
import { callNode, singleArgument } from './nodes';

/** Operators by their first character, loosest first. Assignments and names are looser still; other symbols tighter. */
const PRECEDENCE = ['|', '^', '&', '=!', '<>', ':', '+-', '*/%'];
const ASSIGNMENT = /^(?![<>!]=$)[^=\p{L}_$].*=$/u;
const STARTS_AS_NAME = /^[\p{L}_$]/u;
/** These take one argument, so Scala reads `k -> (a, b)` as passing a tuple. */
const TAKES_TUPLE = new Set(['->', '→', '==', '!=', ':+']);

interface Operator {
  readonly name: Identifier;
  readonly precedence: number;
  readonly bindsRight: boolean;
}

/** In `a op (b, c)` the right side is an argument list. */
type Operand = Expression | ArgumentList;

const precedenceOf = byName((name): number => {
  if (STARTS_AS_NAME.test(name)) return 1;
  if (ASSIGNMENT.test(name)) return 0;
  const rank = PRECEDENCE.findIndex((characters) => characters.includes(name.charAt(0)));
  return 2 + (rank < 0 ? PRECEDENCE.length : rank);
});

function operatorOf(conversion: Conversion, node: Concrete): Operator {
  const name = conversion.identifier(node);
  return { name, precedence: precedenceOf(name.text), bindsRight: name.text.endsWith(':') };
}

function bindsBefore(earlier: Operator, later: Operator): boolean {
  return earlier.precedence > later.precedence || (earlier.precedence === later.precedence && !later.bindsRight);
}

/** The operands and operators of `a + b * c` in turn, however the grammar nested them. */
function flattenInfix(node: Concrete): Concrete[] {
  const parts: Concrete[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const part = regrouped(next);
    if (part.type === 'infix_expression') pending.push(childAt(part, 2), childAt(part, 1), childAt(part, 0));
    else parts.push(part);
  }
  return parts;
}

/** Groups a run of operators by Scala's precedence, in a loop: generated expressions have thousands of terms. */
export function convertInfix(conversion: Conversion, node: Concrete): Expression {
  const parts = flattenInfix(node);
  const operators = parts.filter((_, index) => index % 2 === 1).map((part) => operatorOf(conversion, part));
  const waiting: { left: Expression; operator: Operator }[] = [];
  for (let index = 0; ; index++) {
    const part = parts[2 * index] ?? childAt(node, 2);
    const next = operators[index];
    const takesNow = (): (typeof waiting)[number] | undefined => {
      const last = lastOf(waiting);
      return last && (!next || bindsBefore(last.operator, next)) ? waiting.pop() : undefined;
    };
    const first = takesNow();
    let right = first
      ? apply(first.left, first.operator, rightOperand(conversion, first.operator, part))
      : convertOperand(conversion, part);
    for (let earlier = takesNow(); earlier; earlier = takesNow()) right = apply(earlier.left, earlier.operator, right);
    if (!next) return right;
    waiting.push({ left: right, operator: next });
  }
}

function rightOperand(conversion: Conversion, operator: Operator, node: Concrete): Operand {
  if (operator.bindsRight) return convertOperand(conversion, node);
  const isList = node.type === 'tuple_expression' || node.type === 'unit';
  if (node.type === 'parenthesized_expression' || (isList && !TAKES_TUPLE.has(operator.name.text))) {
    const list = parenthesizedArguments(conversion, node);
    const only = list.args.length === 1 ? list.args[0] : undefined;
    if (only && !only.name && !only.isSpread) only.value.outer = { start: list.start, end: list.end };
    return list;
  }
  const value = convertOperand(conversion, node);
  return node.type === 'block' || node.type === 'case_block' ? singleArgument(node, 'braces', value) : value;
}

function apply(left: Expression, { name, bindsRight }: Operator, right: Operand): Expression {
  const { start } = extentOf(left);
  if (!('kind' in right)) return callNode({ start, end: right.end }, 'infix', left, name, [right]);
  const [receiver, argument] = bindsRight ? [right, left] : [left, right];
  const list = singleArgument(extentOf(argument), 'none', argument);
  return callNode({ start, end: extentOf(right).end }, 'infix', receiver, name, [list]);
}

export function convertPrefix(conversion: Conversion, node: Concrete): Expression {
  const operand = convertOperand(conversion, childAt(node, 0));
  const sign = conversion.text.charAt(node.start);
  if (sign === '-' && operand.kind === 'literal' && typeof operand.value === 'number' && !operand.outer) {
    return literal(node, operand.type, -operand.value);
  }
  return callNode(node, 'prefix', operand, { start: node.start, end: node.start + 1, text: `unary_${sign}` });
}

export function convertPostfix(conversion: Conversion, node: Concrete): Expression {
  return callNode(
    node,
    'postfix',
    convertOperand(conversion, childAt(node, 0)),
    conversion.identifier(childAt(node, 1)),
  );
}
