import { ingredientsOf } from './flow';
import { NUMERIC_TYPES } from './types';
import type { Value } from './values';

const ASSOCIATIVE = /^(?:[+*|&^]|\|\||&&|max|min)$/;
const OF_MATH = /^(?:(?:java\.lang\.)?Math|(?:scala\.)?math)\.(?:max|min)$/;

/** An operator that is associative and commutative on numbers or Booleans, applied to a running result. */
export interface Operator {
  readonly name: string;
  /** The other side, which does not depend on the running result. */
  readonly operand: Value;
}

function scalarOperatorOf({ call }: Value, running: Value): Operator | undefined {
  if (!call || call.callee) return undefined;
  const isNumber = NUMERIC_TYPES.includes(running.type?.name ?? '');
  const name = isNumber ? call.name.text.replace(/=$/, '') : call.name.text;
  if (!ASSOCIATIVE.test(name)) return undefined;
  const given = call.args.map((argument) => argument.value);
  const sides = OF_MATH.test(call.qualifiedName ?? '') ? given : [call.receiver, ...given];
  const [operand, ...others] = sides.filter((side) => side !== running);
  const isBinary = sides.length === 2 && operand !== undefined && others.length === 0;
  return isBinary && !ingredientsOf(operand).has(running) ? { name, operand } : undefined;
}

/** How a fold's function makes its result: one operator, or one for each item of a tuple. */
export function operatorsOf(result: Value, running: Value | undefined): Operator[] | undefined {
  if (!running) return undefined;
  const isTuple = result.kind === 'tuple' && result.origin === 'literal';
  const operators = isTuple
    ? result.inputs.map((item, index) => {
        const part = running.parts?.[index];
        const operator = part && scalarOperatorOf(item, part);
        return operator && !ingredientsOf(operator.operand).has(running) ? operator : undefined;
      })
    : [scalarOperatorOf(result, running)];
  return operators.every((operator) => operator !== undefined) ? operators : undefined;
}
