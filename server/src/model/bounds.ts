import type { Node } from '../syntax/tree';
import { argumentOf, callsOn } from './facts';
import type { Call } from './facts';
import { reachable } from './flow';
import { bodyOf, isInside, loopsBetween, regionsBetween, roundsOf } from './regions';
import type { Body, Loop } from './regions';
import { elementOf, isMutableCollectionType } from './types';
import { hasTrait, isData, numberOf } from './values';
import type { Use, Value } from './values';

const MOST_HOPS = 12;
const CHANGES_A_BUFFER = /^(?:\++=:?|add|append|prepend|insert|put|push|enqueue|offer|update|getOrElseUpdate)/;
const ADDS_ITS_ARGUMENTS = /^(?:\+=|add|addOne|append|prepend)$/;

/** What a call gives to one of its callee's parameters. */
export function argumentFor(call: Call, parameter: Value): Value | undefined {
  return argumentOf(call, bodyOf(parameter).parameters.indexOf(parameter), parameter.variables[0]?.name.text)?.value;
}

function outsideCallers(body: Body): Call[] {
  return body.callers.filter((call) => !isInside(call, body));
}

/** The largest answer over this file's calls of the method that has a parameter. Infinity if there are none. */
function mostOverCallers(parameter: Value, measure: (given: Value, call: Call) => number): number {
  const answers = outsideCallers(bodyOf(parameter)).map((call) => {
    const given = argumentFor(call, parameter);
    return given ? measure(given, call) : Infinity;
  });
  return answers.length === 0 ? Infinity : answers.reduce((most, answer) => Math.max(most, answer));
}

function largestNumber(value: Value | undefined, hops: number): number {
  if (!value || hops === 0) return Infinity;
  if (value.origin === 'parameter') return mostOverCallers(value, (given) => largestNumber(given, hops - 1));
  if (value.origin === 'merge') return Math.max(...value.inputs.map((option) => largestNumber(option, hops >> 1)));
  const { call } = value;
  if (call?.name.text === 'min' && call.args.length > 0) {
    const operands = [call.receiver, ...call.args.map((argument) => argument.value)];
    return Math.min(...operands.map((operand) => largestNumber(operand, hops - 1)));
  }
  if (value.constant !== undefined || !call?.receiver) return numberOf(value) ?? Infinity;
  if (/^(?:length|size)$/.test(call.name.text)) return mostElements(call.receiver, hops - 1);
  const taken = call.name.text === '-' ? numberOf(call.args[0]?.value) : undefined;
  return taken === undefined ? Infinity : largestNumber(call.receiver, hops - 1) - taken;
}

function mostGiven(parameter: Value, given: Value, call: Call, hops: number): number {
  if (given.kind === 'collection' || given.kind === 'unknown' || given.kind === 'iterator') {
    return mostElements(given, hops);
  }
  // Anything else is the first of a variable number of arguments.
  return call.args.length - bodyOf(parameter).parameters.indexOf(parameter);
}

/** A buffer holds what it starts with and what is added to it, if the model sees all that is done to it. */
function mostAppended(buffer: Value, hops: number): number {
  const { call, elementsOf } = buffer;
  const isWrittenOut =
    /\.(?:apply|empty|new)$/.test(call?.qualifiedName ?? '') && !call?.args.some((each) => each.isSpread);
  const isCopy = elementsOf !== undefined && !call?.name.text.startsWith('flat');
  const atFirst = isWrittenOut ? (call?.args.length ?? 0) : isCopy ? mostElements(call?.receiver, hops) : Infinity;
  const addedBy = (use: Use): number => {
    if (use.kind !== 'receiver') return use.kind === 'inspected' || use.kind === 'discarded' ? 0 : Infinity;
    const { name, args, result } = use.call;
    if (!CHANGES_A_BUFFER.test(name.text)) return 0;
    const isChained = result.uses.some(({ kind }) => kind === 'receiver');
    if (isChained || bodyOf(use) !== bodyOf(buffer) || !ADDS_ITS_ARGUMENTS.test(name.text)) return Infinity;
    const isRepeatedUnseen = regionsBetween(buffer, use).some(
      (region) => region.kind === 'closure' && region.runs === 'unknown',
    );
    return isRepeatedUnseen ? Infinity : args.length * roundsOf(loopsBetween(buffer, use));
  };
  return buffer.uses.reduce((most, use) => most + addedBy(use), atFirst);
}

/** The most elements that a collection has, going by this file's calls where it is a parameter. Infinity when unknown. */
export function mostElements(collection: Value | undefined, hops = MOST_HOPS): number {
  if (!collection || hops === 0) return Infinity;
  if (collection.size !== undefined) return collection.size;
  if (collection.origin === 'parameter') {
    return mostOverCallers(collection, (given, call) => mostGiven(collection, given, call, hops - 1));
  }
  if (collection.kind === 'option') return 1;
  if (isMutableCollectionType(collection.type?.name ?? '')) return mostAppended(collection, hops - 1);
  const batches = collection.origin === 'element' ? collection.inputs[0]?.call : undefined;
  if (batches && /^(?:grouped|sliding)$/.test(batches.name.text)) return largestNumber(batches.args[0]?.value, hops);
  const { call } = collection;
  if (!call?.receiver) return Infinity;
  const method = call.name.text;
  const limit = call.api && isData(call.receiver) ? call.receiver : undefined;
  if (limit && hasTrait(limit.step, 'limits') && !limit.isHidden)
    return largestNumber(limit.call?.args[0]?.value, hops - 1);
  if (collection.type?.name === 'Range' && (method === 'to' || method === 'until')) {
    const from = numberOf(call.receiver) ?? -Infinity;
    return largestNumber(call.args[0]?.value, hops - 1) - from + (method === 'to' ? 1 : 0);
  }
  const text = method === 'split' ? call.receiver.constant : undefined;
  const separator = call.args[0]?.value.constant;
  if (typeof text === 'string' && typeof separator === 'string' && /^[,; ]$/.test(separator)) {
    return text.split(separator).length;
  }
  const holdsOptions = elementOf(call.receiver.type)?.name === 'Option';
  const isOneForOne = collection.elementsOf !== undefined && !/^flat/.test(method);
  const neverGrows = isOneForOne || method === 'indices' || (method === 'flatten' && holdsOptions);
  return neverGrows ? mostElements(call.receiver, hops - 1) : Infinity;
}

/** How far a counter has moved from one round to the next. */
export function stepBetween(counter: Value, next: Value | undefined): number | undefined {
  const call = next?.call;
  const amount = call?.receiver === counter ? numberOf(call.args[0]?.value) : undefined;
  if (!call || amount === undefined) return undefined;
  return /^\+=?$/.test(call.name.text) ? amount : /^-=?$/.test(call.name.text) ? -amount : undefined;
}

/** Whether code ends in `return` or `break`. */
export function leavesLoop(node: Node | undefined): boolean {
  if (node?.kind === 'block') return leavesLoop(node.statements.at(-1));
  return (
    node?.kind === 'return' || (node?.kind === 'call' ? node.name.text : node?.kind === 'name' && node.name) === 'break'
  );
}

/** `if (i >= limit) break()`, in every round. */
function mostBeforeLeaving(counter: Value, loop: Loop): number {
  const [from, step] = [numberOf(counter.inputs[0]), stepBetween(counter, counter.next)];
  if (from === undefined || step === undefined || step <= 0 || !counter.next) return Infinity;
  const isExit = ({ name, node, region }: Call): boolean =>
    /^(?:>=?|==)$/.test(name.text) && region === loop && node.parent?.kind === 'if' && leavesLoop(node.parent.whenTrue);
  const test = [...callsOn(counter), ...callsOn(counter.next)].find(isExit);
  return Math.ceil((largestNumber(test?.args[0]?.value, MOST_HOPS) - from + (test?.name.text === '>' ? 1 : 0)) / step);
}

/** `while (i < limit)`, where the limit is no constant but has a known bound. */
function mostCounted(loop: Loop): number {
  const condition = loop.node.kind === 'while' ? loop.node.condition : undefined;
  const bounds = loop.carried.map((counter) => {
    const test = callsOn(counter).find((call) => call.node === condition && /^<=?$/.test(call.name.text));
    const [from, step] = [numberOf(counter.inputs[0]), stepBetween(counter, counter.next)];
    if (!test || from === undefined || step === undefined || step <= 0) return mostBeforeLeaving(counter, loop);
    return Math.ceil((largestNumber(test.args[0]?.value, MOST_HOPS) - from + (test.name.text === '<' ? 0 : 1)) / step);
  });
  return Math.min(mostElements(loop.over), ...bounds);
}

/** The most rounds of a loop. Infinity when unknown. */
export function mostRounds(loop: Loop): number {
  return loop.maxRounds ?? (loop.form === 'batch' ? Infinity : mostCounted(loop));
}

export function mostRoundsOf(loops: readonly Loop[]): number {
  const counts = loops.map(mostRounds);
  return counts.some((count) => count <= 0) ? 0 : counts.reduce((product, count) => product * count, 1);
}

function depthAllowedBy(parameter: Value, recursion: Call): number {
  const next = argumentFor(recursion, parameter);
  if (parameter.kind === 'collection') return next === parameter ? Infinity : mostElements(parameter);
  const step = stepBetween(parameter, next);
  const test = bodyOf(parameter).calls.find(
    (call) => call.receiver === parameter && /^(?:[<>]=?|[=!]=)$/.test(call.name.text),
  );
  // With no comparison, a match on the counter most likely ends at zero.
  if (!step || (!test && step > 0)) return Infinity;
  const limit = test?.args[0]?.value;
  return mostOverCallers(parameter, (start, call) => {
    const isHandedOn = limit?.origin === 'parameter' && bodyOf(limit) === bodyOf(parameter);
    const end = !limit ? 0 : numberOf(isHandedOn ? argumentFor(call, limit) : limit);
    const from = numberOf(start);
    return from === undefined || end === undefined ? Infinity : Math.ceil(Math.abs((end - from) / step));
  });
}

/** The most times that a method calls itself, going by this file's calls of it. Infinity when unknown. */
export function mostRecursions(recursion: Call): number {
  return Math.min(...bodyOf(recursion).parameters.map((parameter) => depthAllowedBy(parameter, recursion)));
}

/** Whether a collection is made from a Dataset's column names or schema. */
export function listsColumns(collection: Value | undefined): boolean {
  const chain = reachable(collection?.call ? [collection.call] : [], ({ api, receiver }) =>
    !api && receiver?.call ? [receiver.call] : [],
  );
  return [...chain].some(({ api }) => api?.receiver === 'dataset' && hasTrait(api, 'inspects'));
}
