import { Notes } from '../source/memo';
import { argumentOf } from './facts';
import type { Call } from './facts';
import { ingredientsOf } from './flow';
import { fromInputs } from './lineage';
import { simpleName } from './qualified-names';
import { hasTrait, numberOf, stringOf } from './values';
import type { Data, Value } from './values';

export interface Partitioner {
  readonly kind: 'hash' | 'range' | 'unknown';
  readonly count: number | undefined;
  /** What it was made from. The same source gives an equal partitioner. */
  readonly source: Value;
}

/** How a node's records are spread over partitions. */
export interface Partitioning {
  /** The exact number of partitions. */
  readonly count: number | undefined;
  /** A bound on it, which may be known when the number is not. */
  readonly atMost: number | undefined;
  readonly partitioner: Partitioner | 'none' | 'unknown';
}

/** `maybe` is for Catalyst's choices, and for partitioners that the model cannot compare. */
export type Certainty = 'yes' | 'no' | 'maybe';

const UNKNOWN: Partitioning = { count: undefined, atMost: undefined, partitioner: 'unknown' };
const known = new Notes<Data, Partitioning>();

function exactly(count: number | undefined, partitioner: Partitioning['partitioner'] = 'none'): Partitioning {
  return { count, atMost: count, partitioner };
}

function areEqual(a: Partitioning['partitioner'], b: Partitioner): Certainty {
  if (typeof a === 'string') return a === 'none' ? 'no' : 'maybe';
  if (a.source === b.source) return 'yes';
  const haveCounts = a.count !== undefined && b.count !== undefined;
  if (a.kind === 'unknown' || b.kind === 'unknown') return haveCounts && a.count !== b.count ? 'no' : 'maybe';
  if (a.kind !== b.kind) return 'no';
  return a.kind === 'range' || !haveCounts ? 'maybe' : a.count === b.count ? 'yes' : 'no';
}

/** The call that is a node's own step, and not a helper's. */
function ownCall(data: Data): Call | undefined {
  return data.isHidden ? undefined : data.call;
}

/** The argument in which a step is given its partition count or partitioner. */
export function partitioningArgumentOf(data: Data): Value | undefined {
  const call = ownCall(data);
  if (!call) return undefined;
  const given = call.args.filter(({ list }) => list === 0);
  const named = given.find(({ name }) => name === 'numPartitions' || name === 'partitioner');
  if (named) return named.value;
  // A fold's first argument is its start, and a sort's flag is no count.
  const candidates = given.slice(call.args.some(({ list }) => list > 0) && data.step?.runs === 'merge' ? 1 : 0);
  const isFunction = (value: Value): boolean =>
    value.kind === 'function' || call.closures.some(({ node }) => node === value.node);
  const fits = (value: Value): boolean =>
    value.kind === 'scalar'
      ? value.type?.name === 'Int'
      : (value.kind === 'instance' || value.kind === 'unknown' || value.kind === 'static') && !isFunction(value);
  // The other side of a join comes first, whatever is known of it.
  return candidates
    .slice(hasTrait(data.step, 'joins') ? 1 : 0)
    .map(({ value }) => value)
    .find(fits);
}

function partitionerFrom(value: Value): Partitioner {
  if (value.kind === 'scalar') return { kind: 'hash', count: numberOf(value), source: value };
  const made = value.call?.qualifiedName?.endsWith('.new') ? value.call : undefined;
  const className = made && simpleName(value.type?.name ?? '');
  const count = made?.args[0]?.value;
  if (className === 'HashPartitioner' && count) return { kind: 'hash', count: numberOf(count), source: count };
  return { kind: className === 'RangePartitioner' ? 'range' : 'unknown', count: undefined, source: value };
}

/** Spark keeps a parent's partitioner unless another parent has ten times its partitions. */
function defaultPartitioner(data: Data): Partitioner {
  const parents = data.parents.map(partitioningOf);
  const [first, ...others] = parents.flatMap(({ partitioner }) =>
    typeof partitioner === 'string' ? [] : [partitioner],
  );
  const isClose = ({ partitioner, atMost }: Partitioning): boolean =>
    typeof partitioner !== 'string' || (partitioner === 'none' && (atMost ?? Infinity) < (first?.count ?? 0) * 10);
  const isKept =
    first && data.kind === 'rdd' && others.every((other) => areEqual(other, first) === 'yes') && parents.every(isClose);
  if (isKept) return first;
  // `spark.default.parallelism`, which may be set at launch, decides the count.
  return {
    kind: parents.every(({ partitioner }) => partitioner === 'none') ? 'hash' : 'unknown',
    count: undefined,
    source: data,
  };
}

function targetOf(data: Data): Partitioner {
  if (data.isHidden) return { kind: 'unknown', count: undefined, source: data };
  const argument = partitioningArgumentOf(data);
  return argument ? partitionerFrom(argument) : defaultPartitioner(data);
}

function ofSource(data: Data): Partitioning {
  const call = ownCall(data);
  if (data.source === undefined) return UNKNOWN;
  if (!call || data.source !== 'local') return exactly(undefined);
  const index = call.name.text === 'range' ? 3 : data.kind === 'rdd' ? 1 : undefined;
  const name = data.kind === 'rdd' ? 'numSlices' : 'numPartitions';
  return exactly(index === undefined ? undefined : numberOf(argumentOf(call, index, name)?.value));
}

/** A window or a subquery among a Dataset step's columns shuffles, though the step itself does not. */
function mayHideShuffle(data: Data): boolean {
  const call = ownCall(data);
  if (!call) return !hasTrait(data.step, 'relabels');
  const columns = call.args.map(({ value }) => value).filter(({ kind }) => kind !== 'function');
  const isUnread = (value: Value): boolean =>
    value.kind === 'window' ||
    value.call?.name.text === 'over' ||
    /\b(?:over|select)\b/i.test(stringOf(value) ?? '') ||
    (value.constant === undefined &&
      value.origin !== 'literal' &&
      value.kind !== 'static' &&
      value.kind !== 'dataset' &&
      !value.call?.api);
  return columns.some((column) => [...ingredientsOf(column, ({ kind }) => kind === 'dataset')].some(isUnread));
}

function ofUnion(data: Data, parents: readonly Partitioning[]): Partitioning {
  const [first] = parents;
  const shared = first?.partitioner;
  if (!first || data.kind !== 'rdd' || (parents.length < 2 && data.step?.receiver === 'context')) return UNKNOWN;
  if (typeof shared === 'object' && parents.every(({ partitioner }) => areEqual(partitioner, shared) === 'yes'))
    return first;
  if (!parents.some(({ partitioner }) => partitioner === 'none')) return UNKNOWN;
  const total = parents.reduce((sum, { count }) => sum + (count ?? NaN), 0);
  return exactly(Number.isNaN(total) ? undefined : total);
}

function ofMerge([first = UNKNOWN, ...others]: readonly Partitioning[]): Partitioning {
  const { partitioner } = first;
  const agrees = (other: Partitioning): boolean =>
    typeof partitioner === 'string'
      ? other.partitioner === partitioner
      : areEqual(other.partitioner, partitioner) === 'yes';
  return exactly(
    others.every(({ count }) => count === first.count) ? first.count : undefined,
    others.every(agrees) ? partitioner : 'unknown',
  );
}

/** `coalesce(n, shuffle = flag)`, where the flag is not known. */
function hasOpenFlag(data: Data): boolean {
  const call = hasTrait(data.step, 'repartitions') ? ownCall(data) : undefined;
  const flag = call && argumentOf(call, 1, 'shuffle');
  return flag !== undefined && flag.value.constant !== false;
}

function ofRedistribution(data: Data, parent: Partitioning): Partitioning {
  const argument = partitioningArgumentOf(data);
  const asked = numberOf(argument);
  if (!data.step?.shuffle) {
    if (data.isHidden || hasOpenFlag(data)) return { ...exactly(undefined), atMost: asked };
    const bounds = [asked, parent.atMost].filter((bound) => bound !== undefined);
    const count =
      asked === 1 ? 1 : asked !== undefined && parent.count !== undefined ? Math.min(asked, parent.count) : undefined;
    return { count, atMost: bounds.length > 0 ? Math.min(...bounds) : undefined, partitioner: 'none' };
  }
  // Ranges are cut from a sample, which may hold too few keys.
  return data.step.name === 'repartitionByRange' ? { ...exactly(undefined), atMost: asked } : exactly(asked);
}

function ofWideStep(data: Data, parent: Partitioning): Partitioning {
  const { step } = data;
  const argument = partitioningArgumentOf(data);
  const keepsCount = !argument && !data.isHidden;
  if (hasTrait(step, 'sorts')) {
    const partitioner = hasTrait(step, 'byKey') ? ({ kind: 'range', count: undefined, source: data } as const) : 'none';
    return { count: undefined, atMost: keepsCount ? parent.atMost : numberOf(argument), partitioner };
  }
  if (hasTrait(step, 'deduplicates'))
    return keepsCount ? parent : exactly(numberOf(argument), parent.partitioner === 'none' ? 'none' : 'unknown');
  if (!hasTrait(step, 'byKey', 'groups') || hasTrait(step, 'stateful')) return UNKNOWN;
  const target = targetOf(data);
  return exactly(target.count, target);
}

function derived(data: Data): Partitioning {
  const { step } = data;
  const parents = data.parents.map(partitioningOf);
  const [parent] = parents;
  if (data.origin === 'merge') return ofMerge(parents);
  if (!step || data.kind === 'graph' || step.receiver === 'graph') return UNKNOWN;
  if (!parent || data.source) return ofSource(data);
  if (hasTrait(step, 'unions')) return ofUnion(data, parents);
  if (hasTrait(step, 'repartitions') && !hasTrait(step, 'byKey')) return ofRedistribution(data, parent);
  if (step.shuffle) return step.shuffle === 'planned' ? exactly(undefined) : ofWideStep(data, parent);
  if (step.receiver !== 'rdd' && step.receiver !== 'dstream') {
    return hasTrait(step, 'keepsPartitions') && !mayHideShuffle(data)
      ? { ...parent, partitioner: 'none' }
      : exactly(undefined);
  }
  if (!hasTrait(step, 'keepsPartitions')) return UNKNOWN;
  if (hasTrait(step, 'keepsPartitioner') || parent.partitioner === 'none') return parent;
  // `mapPartitions(f, preservesPartitioning = true)`.
  const flag = ownCall(data)?.args.find(({ value }) => value.type?.name === 'Boolean')?.value;
  const mayKeep = step.runs === 'partition' && (data.isHidden || (flag !== undefined && flag.constant !== false));
  return flag?.constant === true && mayKeep ? parent : { ...parent, partitioner: mayKeep ? 'unknown' : 'none' };
}

export function partitioningOf(data: Data): Partitioning {
  const inputsOf = ({ origin, parents }: Data): readonly Data[] => (origin === 'carried' ? [] : parents);
  return (
    known.get(data) ??
    fromInputs(known, data, inputsOf, (each) => (each.origin === 'carried' ? UNKNOWN : derived(each)))
  );
}

/** Whether a step moves the records of one of its parents. A join decides for each side. */
export function shufflesParent(data: Data, parent: Data): Certainty {
  const shuffle = data.step?.shuffle;
  if (!shuffle && hasOpenFlag(data)) return 'maybe';
  if (shuffle !== 'unlessPartitioned') return shuffle === undefined ? 'no' : shuffle === 'always' ? 'yes' : 'maybe';
  const { partitioner, count } = partitioningOf(parent);
  if (typeof partitioner === 'string') return partitioner === 'none' ? 'yes' : 'maybe';
  if (hasTrait(data.step, 'deduplicates')) {
    const argument = partitioningArgumentOf(data);
    if (!argument) return data.isHidden ? 'maybe' : 'no';
    return count === undefined || numberOf(argument) === undefined
      ? 'maybe'
      : count === numberOf(argument)
        ? 'no'
        : 'yes';
  }
  return ({ yes: 'no', no: 'yes', maybe: 'maybe' } as const)[areEqual(partitioner, targetOf(data))];
}

/** Whether the step that makes a node really shuffles, given how its parents are partitioned. */
export function shuffles(data: Data): Certainty {
  const sides = data.parents.map((parent) => shufflesParent(data, parent));
  return sides.includes('yes') ? 'yes' : sides.includes('maybe') ? 'maybe' : 'no';
}
