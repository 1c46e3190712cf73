import { Notes } from '../source/memo';
import { reachable } from './flow';
import { fromInputs, isCheckpointResult, isOpaque } from './lineage';
import { keepingMarksOf, unseenCachingOf } from './persistence';
import { textWithHoles } from './strings';
import { hasAnyTrait, hasTrait, isData } from './values';
import type { Data } from './values';

/** What Spark does again for each job on a node that is not cached. */
export interface RepeatedWork {
  /** The RDD shuffle whose output it starts from. */
  readonly shuffle: Data | undefined;
  /** It holds a Dataset join, aggregation or sort, which reads all its input even for a few rows. */
  readonly readsEverything: boolean;
}

const WIDE_QUERY = /\b(?:join|group\s+by|order\s+by|distinct)\b/i;
/** A command runs once, when it is given. */
const IDLE_QUERY =
  /^\s*(?:select\s+\*\s+from\s+[\w.`]+\s*;?\s*$|(?:show|desc|describe|explain|set|use|create|drop|insert|alter|cache)\b)/i;

/** Spark keeps an RDD shuffle's output, so later jobs skip all that comes before it. */
export function isKeptShuffle({ step }: Data): boolean {
  return step?.shuffle !== undefined && (step.receiver === 'rdd' || step.receiver === 'dstream');
}

/** A result that Spark may store without being asked. */
export function keepsItself({ step, call, isHidden }: Data): boolean {
  if (hasTrait(step, 'wasEager')) return true;
  return hasTrait(step, 'cachesInput') && (isHidden || call?.args.length === 2);
}

/** A node that is, or for all the model knows may be, computed only once. GraphX caches a graph's parts itself. */
function isSettled(data: Data): boolean {
  if (isOpaque(data) || isCheckpointResult(data) || data.kind === 'graph' || data.step?.receiver === 'graph')
    return true;
  if (keepsItself(data)) return true;
  return (
    hasTrait(data.step, 'stateful', 'receives') || keepingMarksOf(data).length > 0 || unseenCachingOf(data).length > 0
  );
}

function queryOf({ call, source, isHidden }: Data): string {
  const text = source === 'query' && !isHidden ? call?.args[0] : undefined;
  return textWithHoles(text?.value, 'x') ?? '';
}

function doesWork(data: Data): boolean {
  const { step, source } = data;
  // A Dataset's batch is read from its stream's source again, whatever that is.
  if (!step) return data.origin === 'batch' && data.kind === 'dataset';
  if (source) return source === 'file' || (source === 'query' && !IDLE_QUERY.test(queryOf(data)));
  if (hasTrait(step, 'repartitions')) return step.shuffle !== undefined && !isKeptShuffle(data);
  return !hasAnyTrait(step, ['relabels', 'unions', 'limits', 'localSource', 'columnarSource']);
}

function inputsOf(data: Data): readonly Data[] {
  return data.origin === 'batch' ? data.inputs.filter(isData).filter(({ kind }) => kind === 'dstream') : data.parents;
}

function unsettledInputsOf(data: Data): readonly Data[] {
  return isKeptShuffle(data) ? [] : inputsOf(data).filter((input) => !isSettled(input));
}

/** The nodes that each job on `data` computes afresh, itself included. */
export function recomputedWith(data: Data): Set<Data> {
  return reachable([data], unsettledInputsOf);
}

function isWide(data: Data): boolean {
  const { step } = data;
  return (
    (step?.shuffle === 'planned' && hasAnyTrait(step, ['joins', 'aggregates', 'sorts', 'groups', 'deduplicates'])) ||
    WIDE_QUERY.test(queryOf(data))
  );
}

interface Tally extends RepeatedWork {
  readonly doesWork: boolean;
  /** How many steps back the shuffle is. */
  readonly distance: number;
}

const tallies = new Notes<Data, Tally>();

function tallyOf(data: Data): Tally {
  const inputs = unsettledInputsOf(data).flatMap((input) => tallies.get(input) ?? []);
  const nearest = inputs.reduce<Tally | undefined>(
    (best, each) => (best && best.distance <= each.distance ? best : each),
    undefined,
  );
  return {
    shuffle: isKeptShuffle(data) ? data : nearest?.shuffle,
    distance: isKeptShuffle(data) ? 0 : (nearest?.distance ?? Infinity) + 1,
    doesWork: inputs.some((input) => input.doesWork) || doesWork(data),
    readsEverything: inputs.some((input) => input.readsEverything) || isWide(data),
  };
}

/** Undefined where reading a node again costs no more than reading a cache would, or where that is not known. */
export function repeatedWorkOf(data: Data): RepeatedWork | undefined {
  if (isOpaque(data) || isCheckpointResult(data) || data.step?.receiver === 'graph' || keepsItself(data))
    return undefined;
  if (data.origin === 'merge' && data.parents.some(isSettled)) return undefined;
  const tally = fromInputs(tallies, data, unsettledInputsOf, tallyOf);
  return tally.doesWork ? tally : undefined;
}
