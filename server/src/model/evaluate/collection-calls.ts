import {
  BOOLEAN,
  elementOf,
  INT,
  isMapType,
  isMutableCollectionType,
  partOfType,
  STRING,
  typeOf,
  UNIT,
} from '../types';
import type { Type } from '../types';
import { numberOf, stringOf } from '../values';
import type { Value } from '../values';
import { evaluateArguments } from './arguments';
import type { FunctionPlan } from './arguments';
import { argumentCountOf, beginCall, endCall, endCallWith } from './call-site';
import type { CallDraft, CallSite } from './call-site';
import { applyLists } from './calls';
import { collectionMethod } from './collection-methods';
import type { CollectionMethod } from './collection-methods';
import { joinedText, sizeOfRange } from './constants';
import type { Evaluation } from './evaluation';
import { makeElement } from './loops';
import { makeValue, merge } from './make-value';
import { carry, closeRound } from './variables';

function planOf(run: Evaluation, method: CollectionMethod, receiver: Value): FunctionPlan {
  if (!method.takes) return { runs: 'unknown' };
  const given: FunctionPlan['given'] = (_, node) => {
    if (method.takes === 'value') return [makeValue(run, node, 'element', receiver.type?.args[1], [receiver])];
    return method.takes === 'twoElements'
      ? [makeElement(run, receiver, node), makeElement(run, receiver, node)]
      : [makeElement(run, receiver, node)];
  };
  const shared = { given, expectsFunction: true, result: method.gives === 'Unit' ? 'discarded' : undefined } as const;
  return receiver.kind === 'option'
    ? { runs: 'inline', ...shared }
    : { runs: 'element', loop: { form: 'each', over: receiver }, ...shared };
}

/** `foldLeft`, `reduce` and their kin: a loop that carries its first parameter, or for a right fold its second. */
function callFold(run: Evaluation, site: CallSite, receiver: Value, hasStart: boolean): Value {
  const call = beginCall(run, site, receiver);
  const ends: Value[] = [];
  const isFromRight = site.name.text.includes('Right');
  const lists = site.lists.slice(0, hasStart ? 2 : 1);
  let carried: Value | undefined;
  const firstElement = hasStart ? undefined : makeElement(run, receiver, site.node);
  evaluateArguments(run, call, lists, {
    runs: 'element',
    loop: { form: 'fold', over: receiver },
    result: 'flows',
    expectsFunction: true,
    given: (_, node, loop) => {
      const start = firstElement ?? call.args[0]?.value ?? run.nothingYet;
      ends.push(start);
      carried = carry(run, start, node, loop);
      const element = makeElement(run, receiver, node);
      return isFromRight ? [element, carried] : [carried, element];
    },
    after: ({ result, node }) => {
      if (carried && result) closeRound(run, carried, result, node);
      if (result) ends.push(result);
    },
  });
  const isOptional = site.name.text.endsWith('Option');
  const result = isOptional
    ? endCall(run, call, typeOf('Option', elementOf(receiver.type)))
    : endCallWith(run, call, merge(run, site.node, ends));
  if (isOptional) for (const end of ends) run.use(end, { kind: 'stored', node: site.node });
  return applyLists(run, site, result, lists.length);
}

function elementGiven({ element: rule }: CollectionMethod, call: CallDraft, receiver: Value): Type | undefined {
  const element = elementOf(receiver.type);
  const result = call.closures[0]?.result?.type;
  switch (rule) {
    case 'same':
      return element;
    case 'result':
      return result;
    case 'flatResult':
      return elementOf(result);
    case 'valueResult':
      return typeOf('Tuple', partOfType(element, 0), result);
    case 'indexed':
      return typeOf('Tuple', element, INT);
    case 'zipped':
      return typeOf('Tuple', element, elementOf(call.args[0]?.value.type));
    case 'batches':
      return typeOf('Seq', element);
    case 'keys':
    case 'values':
      return partOfType(element, rule === 'keys' ? 0 : 1);
    default:
      return rule && typeOf(rule);
  }
}

function resultType(method: CollectionMethod, call: CallDraft, receiver: Value): Type | undefined {
  const element = elementGiven(method, call, receiver);
  if (method.gives === 'element')
    return isMapType(receiver.type) && call.name.text === 'apply' ? partOfType(element, 1) : element;
  if (method.gives === 'Option' && isMapType(receiver.type) && call.name.text === 'get')
    return typeOf('Option', partOfType(element, 1));
  const scalar = [UNIT, BOOLEAN, INT, STRING].find((type) => type.name === method.gives);
  if (scalar) return scalar;
  const own = receiver.type?.name ?? 'Seq';
  const staysMap = isMapType(receiver.type) && element?.name === 'Tuple';
  const container =
    method.gives !== 'alike'
      ? method.gives
      : own === 'Range'
        ? 'Seq'
        : isMapType(receiver.type) && !staysMap
          ? 'Iterable'
          : own;
  return container.endsWith('Map')
    ? typeOf(container, partOfType(element, 0), partOfType(element, 1))
    : typeOf(container, element);
}

function sizeAfter(
  { size: rule }: CollectionMethod,
  call: CallDraft,
  { size, call: maker }: Value,
): number | undefined {
  const argument = call.args[0]?.value;
  if (rule === 'argument') return Math.min(numberOf(argument) ?? Infinity, size ?? Infinity);
  if (rule === 'stepped')
    return maker && /^(?:to|until)$/.test(maker.name.text)
      ? sizeOfRange(maker.receiver, maker.args[0]?.value, argument, maker.name.text === 'to')
      : undefined;
  if (size === undefined || !rule) return undefined;
  return rule === 'atMost' ? size : rule === 'oneMore' ? size + 1 : size + (argument?.size ?? Infinity);
}

/** The methods of local collections, iterators and options. */
export function callCollection(run: Evaluation, site: CallSite, receiver: Value): Value | undefined {
  const isKnown = receiver.kind === 'collection' || receiver.kind === 'iterator' || receiver.kind === 'option';
  if (!isKnown && receiver.kind !== 'unknown' && receiver.kind !== 'instance') return undefined;
  const method = collectionMethod(site.name.text, receiver.type);
  if (!method || !(isKnown || method.isDistinctive)) return undefined;
  if (method.folds) {
    const isComplete = site.lists.length >= (method.folds === 'fromStart' ? 2 : 1) && receiver.kind !== 'option';
    return isComplete ? callFold(run, site, receiver, method.folds === 'fromStart') : undefined;
  }
  const listCount = method.isBare && argumentCountOf(site) > 0 ? 0 : 1;
  const call = beginCall(run, site, receiver);
  evaluateArguments(run, call, site.lists.slice(0, listCount), planOf(run, method, receiver));
  const index = site.name.text === 'head' ? 0 : site.name.text === 'apply' ? numberOf(call.args[0]?.value) : undefined;
  // An array's items can be replaced, unless Spark made it.
  const hasFixedItems = receiver.type?.name !== 'Array' || receiver.call?.api !== undefined;
  const item =
    index !== undefined && hasFixedItems && /^(?:Array|Seq|List|Vector)$/.test(receiver.type?.name ?? '')
      ? receiver.parts?.[index]
      : undefined;
  if (item) return applyLists(run, site, endCallWith(run, call, item), listCount);
  const result = endCall(run, call, resultType(method, call, receiver));
  if (method.follows) result.elementsOf = receiver.elementsOf ?? receiver;
  const size = isMutableCollectionType(result.type?.name ?? '') ? undefined : sizeAfter(method, call, receiver);
  if (size !== Infinity) result.size = size;
  const separator = call.args.length === 0 ? '' : call.args.length === 1 ? stringOf(call.args[0]?.value) : undefined;
  const items = /^(?:Seq|List|Vector)$/.test(receiver.type?.name ?? '')
    ? receiver.parts?.filter((part) => part !== undefined)
    : undefined;
  if (site.name.text === 'mkString' && items && separator !== undefined) result.constant = joinedText(items, separator);
  return applyLists(run, site, result, listCount);
}
