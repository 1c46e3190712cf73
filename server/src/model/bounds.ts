import { argumentOf, callsOn, isAssertion } from './facts';
import type { Call } from './facts';
import { reachable } from './flow';
import { bodyOf, isInside, loopsBetween, regionsBetween, roundsOf } from './regions';
import type { Body } from './regions';
import { elementOf, isMutableCollectionType } from './types';
import { hasTrait, isData, numberOf } from './values';
import type { Use, Value } from './values';

const MOST_HOPS = 12;
const OPPOSITES = new Map(Object.entries({ '>': '<=', '>=': '<', '<': '>=', '<=': '>', '!=': '==' }));
const CHANGES_A_BUFFER = /^(?:\++=:?|add|append|prepend|insert|put|push|enqueue|offer|update|getOrElseUpdate)/;
const ADDS_ITS_ARGUMENTS = /^(?:\+=|add|addOne|append|prepend)$/;

/** What a call gives to one of its callee's parameters. */
export function argumentFor(call: Call, parameter: Value): Value | undefined {
  return argumentOf(call, bodyOf(parameter).parameters.indexOf(parameter), parameter.variables[0]?.name.text)?.value;
}

function isSize({ name }: Call): boolean {
  return name.text === 'size' || name.text === 'length';
}

function outsideCallers(body: Body): Call[] {
  return body.callers.filter((call) => !isInside(call, body));
}

/** The largest answer over this file's calls of the method that has a parameter. Infinity if there are none. */
export function mostOverCallers(parameter: Value, measure: (given: Value, call: Call) => number): number {
  const answers = outsideCallers(bodyOf(parameter)).map((call) => {
    const given = argumentFor(call, parameter);
    return given ? measure(given, call) : Infinity;
  });
  return answers.length === 0 ? Infinity : answers.reduce((most, answer) => Math.max(most, answer));
}

/** `require(test)` or `assert(test && other)`, on every way through its method. */
function isRequired(test: Value): boolean {
  return test.uses.some((use) => {
    if (use.kind !== 'argument' && use.kind !== 'receiver') return false;
    const { name, region, result } = use.call;
    if (name.text === '&&') return isRequired(result);
    return isAssertion(use.call) && region.kind === 'body';
  });
}

/** `if (test) throw …`, on every way through its method. */
function isRefused({ node, region }: Call): boolean {
  const arm = node.parent?.kind === 'if' && node.parent.condition === node ? node.parent.whenTrue : undefined;
  return region.kind === 'body' && (arm?.kind === 'block' ? arm.statements.at(-1) : arm)?.kind === 'throw';
}

/** What `require(n <= 5)`, `if (n > 5) throw …` and their kin allow. */
function largestRequired(value: Value, hops: number): number {
  const limits = value.uses.map((use) => {
    if (use.kind !== 'receiver' && use.kind !== 'argument') return Infinity;
    const { name, receiver, args, result } = use.call;
    const holds = isRequired(result) ? name.text : isRefused(use.call) ? OPPOSITES.get(name.text) : undefined;
    if (!holds || !(use.kind === 'receiver' ? /^(?:<=?|==)$/ : /^(?:>=?|==)$/).test(holds)) return Infinity;
    const limit = largestNumber(use.kind === 'receiver' ? args[0]?.value : receiver, hops >> 1);
    return holds.endsWith('=') ? limit : limit - 1;
  });
  return limits.reduce((least, limit) => Math.min(least, limit), Infinity);
}

/** The most that a number can be, going by this file's calls where it is a parameter. Infinity when unknown. */
export function largestNumber(value: Value | undefined, hops = MOST_HOPS): number {
  if (!value || hops === 0) return Infinity;
  return numberOf(value) ?? Math.min(largestRequired(value, hops), largestMade(value, hops));
}

function largestMade(value: Value, hops: number): number {
  if (value.origin === 'parameter') return mostOverCallers(value, (given) => largestNumber(given, hops - 1));
  if (value.origin === 'merge') return Math.max(...value.inputs.map((option) => largestNumber(option, hops >> 1)));
  const { call } = value;
  if (call?.name.text === 'min' && call.args.length > 0) {
    const operands = [call.receiver, ...call.args.map((argument) => argument.value)];
    return Math.min(...operands.map((operand) => largestNumber(operand, hops - 1)));
  }
  if (value.constant !== undefined || !call?.receiver) return Infinity;
  if (isSize(call)) return mostElements(call.receiver, hops - 1);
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
    if (isChained || args.length === 0 || bodyOf(use) !== bodyOf(buffer) || !ADDS_ITS_ARGUMENTS.test(name.text))
      return Infinity;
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
  const sizes = isMutableCollectionType(collection.type?.name ?? '') ? [] : callsOn(collection).filter(isSize);
  return sizes.reduce(
    (least, { result }) => Math.min(least, largestRequired(result, hops)),
    mostHeld(collection, hops),
  );
}

function mostHeld(collection: Value, hops: number): number {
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

/** A collection and those that it is made from, up to the first that Spark made. */
function makingsOf(collection: Value | undefined): Value[] {
  return [
    ...reachable(collection ? [collection] : [], ({ call }) => (call?.receiver && !call.api ? [call.receiver] : [])),
  ];
}

/** Whether a collection is made from a Dataset's column names or schema. */
function listsColumns(collection: Value | undefined): boolean {
  return makingsOf(collection).some(({ call }) => call?.api?.receiver === 'dataset' && hasTrait(call.api, 'inspects'));
}

/** Whether a collection is made from the members of an enumeration. */
function listsEnumeration(collection: Value | undefined): boolean {
  return makingsOf(collection).some(({ call, path }) =>
    path === undefined ? call?.name.text === 'values' && call.receiver?.kind === 'static' : path.endsWith('.values'),
  );
}

/** Its length is not known, but it follows from a schema or from the code, and does not grow with the data. */
export function isFixedList(collection: Value | undefined): boolean {
  return listsColumns(collection) || listsEnumeration(collection);
}
