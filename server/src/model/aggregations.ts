import { contains } from '../source/span';
import type { Call, Reference } from './facts';
import { ingredientsOf } from './flow';
import { operatorsOf } from './operators';
import { loopsBetween } from './regions';
import type { Closure } from './regions';
import { loopStartedBy, talliesOf, yieldedBy } from './tallies';
import { isScalarType } from './types';
import type { Use, Value } from './values';

/** One way in which a local collection is boiled down, as by `xs.filter(p).map(f).sum`. */
export interface Aggregation {
  readonly collection: Value;
  /** The calls before the end, first one first. */
  readonly steps: readonly Call[];
  /** The aggregating method, or a helper that does nothing else with the collection. */
  readonly end: Call;
  /** Some of it is written as a loop, so the calls do not tell all of it. */
  readonly hasLoop?: boolean;
}

const COPIES = /^(?:toList|toSeq|toArray|toVector|toIndexedSeq|toIterable|toStream|iterator|toIterator|view)$/;
const DEDUPLICATES = /^(?:toSet|distinct)$/;
const ELEMENT_WISE = /^(?:map|flatMap|collect|filter|filterNot|withFilter)$/;
const AGGREGATES = /^(?:sum|product|size|length|count|min|max|minBy|maxBy|exists|forall|isEmpty|nonEmpty)$/;
const REDUCES = /^(?:reduce|reduceLeft|reduceRight|reduceOption|fold)$/;
const FOLDS = /^(?:foldLeft|foldRight|aggregate|\/:)$/;
const APPENDS = /^(?:\+\+=?|:::?|:\+|\+:|\+=)$/;
const LONGEST_CHAIN = 12;

export function isCopy(step: Call): boolean {
  return COPIES.test(step.name.text) && step.args.length === 0;
}

export function isDeduplication(step: Call): boolean {
  return DEDUPLICATES.test(step.name.text) && step.args.length === 0;
}

/** The names in a closure that are declared outside it. */
export function freeReferencesOf({ node, references }: Closure): Reference[] {
  return references.filter(({ variable }) => !variable || !contains(node, variable.name));
}

function isNumbers({ type, call }: Value): boolean {
  if (/\bBig(?:Int|Decimal)\.apply$/.test(call?.qualifiedName ?? '')) return true;
  const parts = type?.name === 'Tuple' ? type.args : [type];
  return parts.every((part) => part !== undefined && part.name !== 'String' && isScalarType(part.name));
}

/** A function that strings values together, so that its result is as large as they are. */
function concatenates({ result, parameters: [running] }: Closure): boolean {
  if (!result) return false;
  const joinsText =
    result.type?.name === 'String' && (result.node.kind === 'interpolation' || result.call?.name.text === '+');
  return (joinsText && !operatorsOf(result, running)) || APPENDS.test(result.call?.name.text ?? '');
}

/** Whether a call boils a collection down to something smaller. */
function isAggregating({ name, args: [start], closures: [closure] }: Call): boolean {
  if (AGGREGATES.test(name.text)) return true;
  if (!start) return false;
  return REDUCES.test(name.text) ? !closure || !concatenates(closure) : FOLDS.test(name.text) && isNumbers(start.value);
}

/** A function that needs an earlier result over the same collection, such as its mean, makes a second pass. */
function needsEarlierPass(call: Call, collection: Value): boolean {
  const outside = call.closures.flatMap(freeReferencesOf).map((reference) => reference.value);
  const plain = call.args.map((argument) => argument.value).filter((value) => value.kind !== 'function');
  return [...outside, ...plain].some((value) => value && ingredientsOf(value).has(collection));
}

function aggregationsInLoop(use: Use, collection: Value, steps: readonly Call[]): Aggregation[] | undefined {
  const yielded = yieldedBy(use, collection);
  const loop = yielded ? undefined : loopStartedBy(use, steps.at(-1)?.result ?? collection);
  const isRepeated = loopsBetween(collection, use).some((each) => each !== loop);
  if (isRepeated) return undefined;
  const later = yielded && aggregationsOf(yielded);
  const isOnePass = later?.every(
    (each) => ![...each.steps, each.end].some((call) => needsEarlierPass(call, collection)),
  );
  const ends = isOnePass ? later?.map(({ end }) => end) : loop && talliesOf(loop, collection);
  return ends?.length ? ends.map((end) => ({ collection, steps, end, hasLoop: true })) : undefined;
}

function aggregationsIn(use: Use, collection: Value, steps: readonly Call[]): Aggregation[] | undefined {
  const inLoop = aggregationsInLoop(use, collection, steps);
  if (inLoop) return inLoop;
  if ((use.kind !== 'receiver' && use.kind !== 'argument') || loopsBetween(collection, use).length > 0)
    return undefined;
  const { call } = use;
  if (use.kind === 'argument') {
    const index = call.args.findIndex((argument) => argument.node === use.node);
    const isKnown = call.args[index]?.name === undefined && call.callee?.summary?.aggregated.includes(index);
    return isKnown ? [{ collection, steps, end: call }] : undefined;
  }
  if (needsEarlierPass(call, collection)) return undefined;
  if (isAggregating(call)) return [{ collection, steps, end: call }];
  const isStep = isCopy(call) || isDeduplication(call) || ELEMENT_WISE.test(call.name.text);
  const later = isStep && steps.length < LONGEST_CHAIN ? aggregationsOf(collection, [...steps, call]) : undefined;
  return later?.length === 0 ? undefined : later;
}

/** All that is done with a local collection, or nothing if any of it needs the elements side by side. */
export function aggregationsOf(collection: Value, steps: readonly Call[] = []): Aggregation[] | undefined {
  const found: Aggregation[] = [];
  for (const use of (steps.at(-1)?.result ?? collection).uses) {
    const aggregations = aggregationsIn(use, collection, steps);
    if (!aggregations) return undefined;
    found.push(...aggregations);
  }
  return found;
}
