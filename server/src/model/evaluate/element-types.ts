import type { ElementRule, FunctionInput } from '../../spark/api/method';
import type { Call } from '../facts';
import { elementOf, INT, LONG, partOfType, ROW, typeOf } from '../types';
import type { Type } from '../types';

/** The element type of an API call's result. `element` is the receiver's. */
export function resultElement(
  rule: ElementRule | undefined,
  element: Type | undefined,
  call: Call,
  typeArgument: Type | undefined,
): Type | undefined {
  const result = call.closures[0]?.result?.type;
  const [key, value] = [partOfType(element, 0), partOfType(element, 1)];
  const argument = elementOf(call.args[0]?.value.type);
  const pair = (first: Type | undefined, second: Type | undefined): Type => typeOf('Tuple', first, second);
  const types: Record<ElementRule, () => Type | undefined> = {
    same: () => element,
    result: () => result,
    flatResult: () => elementOf(result),
    valueResult: () => pair(key, result),
    flatValueResult: () => pair(key, elementOf(result)),
    groups: () => pair(key, typeOf('Iterable', value)),
    groupsByResult: () => pair(result, typeOf('Iterable', element)),
    keyedByResult: () => pair(result, element),
    keys: () => key,
    values: () => value,
    joined: () => pair(key, pair(value, partOfType(argument, 1))),
    sameKey: () => pair(key, undefined),
    indexed: () => pair(element, LONG),
    argument: () => typeArgument ?? argument,
    typeArgument: () => typeArgument,
    String: () => typeOf('String'),
    Long: () => LONG,
    Row: () => ROW,
  };
  return rule && types[rule]();
}

/** The types of what Spark gives to a function, for data of this element type. */
export function inputTypes(input: Exclude<FunctionInput, 'batch'>, element: Type | undefined): (Type | undefined)[] {
  const value = partOfType(element, 1);
  const iterator = typeOf('Iterator', element);
  return {
    element: [element],
    value: [value],
    twoElements: [element, element],
    twoValues: [value, value],
    iterator: [iterator],
    indexAndIterator: [INT, iterator],
    keyAndIterator: [undefined, iterator],
  }[input];
}
