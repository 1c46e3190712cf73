import { interned } from '../../source/intern';
import { byName } from '../../source/memo';
import { NONE } from '../../source/none';
import { sparkClasses } from '../../spark/api/classes';
import type { Node } from '../../syntax/tree';
import type { Variable } from '../facts';
import { commonType, isCollectionType, isScalarType, partOfType, truncated, typeOf, UNIT } from '../types';
import type { Type } from '../types';
import { isData, isDataKind } from '../values';
import type { Constant, Data, Origin, Use, Value, ValueKind } from '../values';
import type { Evaluation } from './evaluation';

/** A value while the evaluator is still filling it in. Every value has this shape, which keeps property access fast. */
export type Draft = { -readonly [Key in keyof Omit<Data, 'kind'>]: Data[Key] } & { kind: ValueKind };

const SPARK_KINDS: ReadonlySet<string> = new Set(sparkClasses.values());
const KINDS_BY_TYPE: ReadonlyMap<string, ValueKind> = new Map([
  ['Iterator', 'iterator'],
  ['Option', 'option'],
  ['Tuple', 'tuple'],
  ['Function', 'function'],
]);

export function isSparkKind(kind: string): boolean {
  return SPARK_KINDS.has(kind);
}

const kindOfTypeNamed = byName((name): ValueKind => {
  if (isScalarType(name)) return 'scalar';
  if (isSparkKind(name)) return interned(name) as ValueKind;
  return isCollectionType(name) ? 'collection' : (KINDS_BY_TYPE.get(name) ?? 'instance');
});

function kindOf(type: Type | undefined): ValueKind {
  return type ? kindOfTypeNamed(type.name) : 'unknown';
}

export function draftOf(value: Value): Draft {
  return value as Draft;
}

// Most values have one use and no name, and V8 gives a list room for 17 at its first push.

export function addUse(value: Value, use: Use): void {
  if (value.uses === NONE) draftOf(value).uses = [use];
  else (value.uses as Use[]).push(use);
}

export function addName(value: Value, variable: Variable): void {
  if (value.variables === NONE) draftOf(value).variables = [variable];
  else (value.variables as Variable[]).push(variable);
}

function setType(run: Evaluation, value: Draft, type: Type | undefined): void {
  value.type = truncated(type);
  value.kind = kindOf(type);
  if (!isDataKind(value.kind)) return;
  value.children = [];
  value.marks = [];
  value.jobs = [];
  run.data.push(value as Data);
}

// prettier-ignore
export function makeValue(run: Evaluation, node: Node, origin: Origin, type?: Type, inputs: readonly Value[] = NONE): Draft {
  const value: Draft = {
    region: run.region, order: run.tick(), kind: 'unknown', origin, node, call: undefined, inputs, uses: NONE,
    variables: NONE, type: undefined, constant: undefined, size: undefined, parts: undefined, elementsOf: undefined,
    data: undefined, next: undefined, path: undefined, callee: undefined, field: undefined, parents: NONE,
    children: NONE, step: undefined, isHidden: false, source: undefined, isStreaming: false, marks: NONE, jobs: NONE,
    notes: undefined,
  };
  if (type) setType(run, value, type);
  return value;
}

export function makeConstant(
  run: Evaluation,
  node: Node,
  origin: Origin,
  type: Type,
  constant: Constant | undefined,
): Draft {
  const value = makeValue(run, node, origin, type);
  value.constant = constant;
  return value;
}

export function makeStatic(run: Evaluation, node: Node, path: string): Draft {
  const value = makeValue(run, node, 'external');
  value.kind = 'static';
  value.path = path;
  return value;
}

/** What a function is given, where nothing is known of it. */
export function makeElements(run: Evaluation, node: Node, count: number): Value[] {
  const elements: Value[] = [];
  while (elements.length < count) elements.push(makeValue(run, node, 'element'));
  return elements;
}

export function makeUnit(run: Evaluation, node: Node): Value {
  return makeValue(run, node, 'literal', UNIT);
}

/** Gives a lineage node its parents. */
export function derive(child: Draft, parents: readonly Data[]): void {
  if (!isData(child)) return;
  const draft = draftOf(child);
  draft.parents = parents;
  draft.isStreaming ||= parents.some((parent) => parent.isStreaming);
  for (const parent of parents.length > 1 ? new Set(parents) : parents) parent.children.push(child);
}

function filledIn(declared: Type | undefined, inferred: Type | undefined): Type | undefined {
  if (!declared || declared.name !== inferred?.name) return declared ?? inferred;
  if (inferred.args.length === 0) return declared;
  const longer = declared.args.length > inferred.args.length ? declared : inferred;
  return { name: declared.name, args: longer.args.map((_, at) => filledIn(declared.args[at], inferred.args[at])) };
}

/** A value as seen through a type annotation. */
export function withType(run: Evaluation, value: Value, type: Type | undefined): Value {
  if (!type || value.constant === null) return value;
  const isUnknown = value.kind === 'unknown' || value.type?.name === 'Nothing';
  if (isUnknown && value.origin !== 'merge' && value.origin !== 'carried') {
    setType(run, draftOf(value), type);
  } else if (value.type?.name === type.name) {
    value.type = truncated(filledIn(type, value.type));
  } else if (isUnknown || value.kind === 'static' || (value.kind === 'scalar' && kindOf(type) === 'scalar')) {
    const typed = makeValue(run, value.node, 'external', type, [value]);
    typed.constant = value.constant;
    typed.path = value.path;
    typed.call = value.call;
    run.use(value, { kind: 'merged', into: typed, node: value.node });
    return typed;
  } else if (value.kind === 'collection' && kindOf(type) === 'collection' && !value.type?.args[0]) {
    value.type = typeOf(value.type?.name ?? type.name, ...type.args);
  }
  return value;
}

function agreedType(options: readonly Value[]): Type | undefined {
  const typed = options.filter((option) => option.constant !== null);
  // Whatever shares a branch or a variable with an RDD is an RDD too.
  const spark = typed.find((option) => isSparkKind(option.kind));
  const fits = (option: Value): boolean => option.kind === spark?.kind || option.kind === 'unknown';
  if (spark && !typed.every(fits)) return undefined;
  const types = typed.map((option) => (spark && option.kind === 'unknown' ? typeOf(spark.kind) : option.type));
  return types.reduce(commonType, types[0]);
}

/** A value that is one of several, as after a branch. */
export function merge(run: Evaluation, node: Node, options: readonly Value[], declared?: Type): Value {
  if (options.length === 1 && options[0]) return options[0];
  const [first, ...others] = new Set(options);
  if (!first) return makeValue(run, node, 'external');
  if (others.length === 0) return first;
  const type = filledIn(declared, agreedType([first, ...others]));
  const inputs = [first, ...others].map((option) =>
    type && isSparkKind(type.name) ? withType(run, option, typeOf(type.name)) : option,
  );
  const merged = makeValue(run, node, 'merge', type, inputs);
  if (others.every((other) => other.constant === first.constant)) merged.constant = first.constant;
  if (inputs.every((input) => input.size !== undefined))
    merged.size = inputs.reduce((most, input) => Math.max(most, input.size ?? 0), 0);
  if (others.every((other) => other.data === first.data)) merged.data = first.data;
  derive(merged, inputs.filter(isData));
  for (const input of inputs) run.use(input, { kind: 'merged', into: merged, node });
  return merged;
}

/** One item of a tuple. Asking twice gives the same value. */
export function partOf(run: Evaluation, tuple: Value, index: number, node: Node): Value {
  const known = tuple.kind === 'collection' ? undefined : tuple.parts?.[index];
  if (known) return known;
  const isOfTuples = tuple.origin === 'merge' && tuple.inputs.every((input) => input.kind === 'tuple' && input.parts);
  const part = isOfTuples
    ? merge(
        run,
        node,
        tuple.inputs.map((input) => partOf(run, input, index, node)),
      )
    : makeValue(run, node, 'part', partOfType(tuple.type, index), [tuple]);
  if (tuple.kind !== 'collection') (tuple.parts ??= [])[index] = part;
  return part;
}

export function makeTuple(run: Evaluation, node: Node, items: readonly Value[]): Draft {
  const tuple = makeValue(run, node, 'literal', { name: 'Tuple', args: items.map((item) => item.type) }, items);
  tuple.parts = [...items];
  for (const item of items) run.use(item, { kind: 'packed', into: tuple, node });
  return tuple;
}
