import type { ElementRule, FunctionInput } from '../../spark/api/method';
import type { Call } from '../facts';
import { elementOf, INT, LONG, partOfType, ROW, STRING, typeOf } from '../types';
import type { Type } from '../types';

/** The element type of an API call's result. `element` is the receiver's. */
export function resultElement(
  rule: ElementRule | undefined,
  element: Type | undefined,
  call: Call,
  typeArgument: Type | undefined,
): Type | undefined {
  const result = call.closures[0]?.result?.type;
  const key = partOfType(element, 0);
  const value = partOfType(element, 1);
  switch (rule) {
    case undefined:
      return undefined;
    case 'same':
      return element;
    case 'result':
      return result;
    case 'flatResult':
      return elementOf(result);
    case 'valueResult':
      return pair(key, result);
    case 'flatValueResult':
      return pair(key, elementOf(result));
    case 'groups':
      return pair(key, typeOf('Iterable', value));
    case 'groupsByResult':
      return pair(result, typeOf('Iterable', element));
    case 'keyedByResult':
      return pair(result, element);
    case 'keys':
      return key;
    case 'values':
      return value;
    case 'joined':
      return pair(key, pair(value, partOfType(elementOf(call.args[0]?.value.type), 1)));
    case 'sameKey':
      return pair(key, undefined);
    case 'indexed':
      return pair(element, LONG);
    case 'argument':
      return typeArgument ?? elementOf(call.args[0]?.value.type);
    case 'typeArgument':
      return typeArgument;
    case 'String':
      return STRING;
    case 'Long':
      return LONG;
    case 'Row':
      return ROW;
  }
}

function pair(first: Type | undefined, second: Type | undefined): Type {
  return typeOf('Tuple', first, second);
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
