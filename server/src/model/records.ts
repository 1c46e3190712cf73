import type { Pattern } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { collectionMethod } from './evaluate/collection-methods';
import type { Call } from './facts';
import type { Model } from './model';
import type { Closure } from './regions';
import { hasTrait } from './values';
import type { Use, Value } from './values';

/** The way from a value to something inside it: each of its elements, or the item of a tuple at an index. */
export type Path = readonly ('each' | number)[];

export const KEYS: Path = ['each', 0];
export const VALUES: Path = ['each', 1];

interface Holder {
  readonly value: Value;
  readonly path: Path;
}

/** Where one part of some data's records, such as their keys, turns up in later code. */
export interface Trace {
  /** The part itself, in each function that takes it out. */
  readonly parts: readonly Value[];
  /** The data, collections and tuples that carry it there. */
  readonly holders: readonly Value[];
  /** It goes nowhere else: no holder is saved, joined, printed, returned or handed to unknown code. */
  readonly isComplete: boolean;
}

const MOST_HOLDERS = 200;

function given(call: Call, index: number, path: Path): Holder[] | undefined {
  const value = call.closures[0]?.parameters[index];
  return value && [{ value, path }];
}

function givenBySpark(call: Call, path: Path): Holder[] | undefined {
  switch (call.api?.input) {
    case undefined:
      return call.api?.runs ? undefined : [];
    case 'element':
      return given(call, 0, path.slice(1));
    case 'value':
      return path[1] === 1 ? given(call, 0, path.slice(2)) : path[1] === 0 ? [] : undefined;
    case 'iterator':
    case 'batch':
      return given(call, 0, path);
    case 'indexAndIterator':
      return given(call, 1, path);
    default:
      return undefined;
  }
}

function keptBySpark({ api, result: value }: Call, path: Path): Holder[] | undefined {
  if (!api || api.returns === 'dataset' || hasTrait(api, 'joins', 'unions', 'deduplicates')) return undefined;
  switch (api.element) {
    case 'same':
      if (hasTrait(api, 'aggregates') || api.returns === 'rdds') return undefined;
      return [{ value, path: api.returns === 'element' ? path.slice(1) : path }];
    case 'keys':
    case 'values':
      if (typeof path[1] !== 'number') return undefined;
      return path[1] === (api.element === 'keys' ? 0 : 1) ? [{ value, path: ['each', ...path.slice(2)] }] : [];
    case 'valueResult':
    case 'flatValueResult':
      return path[1] === 0 ? [{ value, path }] : [];
    case 'result':
    case 'flatResult':
      return [];
    case undefined: {
      const onlyCounts = api.returns === 'Long' || api.returns === 'Boolean';
      const onlyMarks = api.returns === 'self' || hasTrait(api, 'inspects', 'checkpoints');
      return onlyCounts || onlyMarks || (api.returns === 'Unit' && api.runs) ? [] : undefined;
    }
    default:
      return undefined;
  }
}

function keepsKeys({ api }: Call): boolean {
  return hasTrait(api, 'byKey') && api?.returns === api?.receiver;
}

function afterLocalCall(call: Call, path: Path): Holder[] | undefined {
  const method = collectionMethod(call.name.text);
  if (method?.takes === 'value' && path[1] === 1) return given(call, 0, path.slice(2));
  if (method?.takes === 'element' && /^(?:foreach|map|flatMap)$/.test(call.name.text))
    return given(call, 0, path.slice(1));
  return method?.isBare && method.element === 'same' && call.name.text !== 'distinct' && method.gives !== 'Set'
    ? [{ value: call.result, path }]
    : undefined;
}

/** What a `for` over a collection is given. The model lists it only through the names that it is bound to. */
function elementsInFor(model: Model, { value, path }: Holder, use: Use): Holder[] | undefined {
  const loop = model.loops.find(({ form, over, node }) => form === 'for' && over === value && node === use.node);
  if (!loop) return undefined;
  const elements = model.variables.flatMap(({ value: bound }) => {
    let whole = bound;
    while (whole?.origin === 'part') whole = whole.inputs[0];
    return whole?.origin === 'element' && whole.inputs[0] === value ? [whole] : [];
  });
  return elements.map((element) => ({ value: element, path: path.slice(1) }));
}

function afterUse(model: Model, holder: Holder, use: Use): Holder[] | undefined {
  const { path } = holder;
  switch (use.kind) {
    case 'discarded':
      return [];
    case 'inspected':
      return elementsInFor(model, holder, use);
    case 'argument': {
      if (path[1] === 0 && keepsKeys(use.call)) return [{ value: use.call.result, path }];
      const index = use.call.args.findIndex(({ node, name }) => node === use.node && name === undefined);
      const value = use.call.isReplayed ? use.call.callee?.body?.parameters[index] : undefined;
      return value && [{ value, path }];
    }
    case 'receiver': {
      if (path[0] !== 'each') return undefined;
      if (!use.call.api) return afterLocalCall(use.call, path);
      if (path[1] === 0 && keepsKeys(use.call)) return [{ value: use.call.result, path }];
      const [inFunction, inResult] = [givenBySpark(use.call, path), keptBySpark(use.call, path)];
      return inFunction && inResult && [...inFunction, ...inResult];
    }
    default:
      return undefined;
  }
}

export function trace(model: Model, start: Value, startPath: Path): Trace {
  const reached = new Map([[start, startPath]]);
  const [parts, holders]: [Value[], Value[]] = [[], []];
  let isComplete = true;
  for (const [value, path] of reached) {
    const [first, ...rest] = path;
    (first === undefined ? parts : holders).push(value);
    if (first === undefined) continue;
    if (holders.length > MOST_HOLDERS) return { parts, holders, isComplete: false };
    const item = typeof first === 'number' ? value.parts?.[first] : undefined;
    if (item) reached.set(item, rest);
    for (const use of value.uses) {
      const next = afterUse(model, { value, path }, use);
      isComplete &&= next !== undefined;
      for (const holder of next ?? []) reached.set(holder.value, holder.path);
    }
  }
  return { parts, holders, isComplete };
}

/** Whether any code does something with a value, or with one of its items. */
function isRead(value: Value | undefined): boolean {
  return value !== undefined && (value.uses.length > 0 || (value.parts ?? []).some(isRead));
}

function hasType(pattern: Pattern): boolean {
  if (pattern.kind === 'wildcard') return pattern.type !== undefined;
  if (pattern.kind !== 'binding') return pattern.items.some(hasType);
  return pattern.type !== undefined || (pattern.inner !== undefined && hasType(pattern.inner));
}

/** Whether a function over pairs may depend on their keys (0) or their values (1). */
export function readsItem(model: Model, { node, parameters: [pair] }: Closure, index: 0 | 1): boolean {
  if (!pair) return true;
  const { parts, isComplete } = trace(model, pair, [index]);
  // A choice between typed patterns tests a value without using it.
  let testsType = false;
  walk(node, (inner) => {
    testsType ||=
      inner.kind === 'match' && inner.cases.length > 1 && inner.cases.some(({ pattern }) => hasType(pattern));
  });
  return !isComplete || testsType || parts.some(isRead);
}
