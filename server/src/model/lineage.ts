import { flatMapped, lastOf } from '../source/lists';
import type { Notes } from '../source/memo';
import type { Job } from './facts';
import { aliasesOf, possibleValues, reachable, standsAlone } from './flow';
import { hasTrait, isData } from './values';
import type { Data, Mark, MarkKind } from './values';

/** A Dataset checkpoint's result: Spark no longer knows what it came from. */
export function isCheckpointResult(data: Data): boolean {
  return hasTrait(data.step, 'checkpoints', 'checkpointsLocally');
}

export function readsStorage({ source }: Data): boolean {
  return source !== undefined && source !== 'local';
}

/** A node and all that it is computed from. The search does not go past a node that `stops` it. */
export function ancestorsOf(data: Data, stops: (data: Data) => boolean = () => false): Set<Data> {
  return reachable([data], (each) => (stops(each) ? [] : each.parents));
}

/** Works out a fact of a node from those of its inputs, once for each. No recursion: generated chains are very long. */
export function fromInputs<Fact>(
  known: Notes<Data, Fact>,
  data: Data,
  inputsOf: (data: Data) => readonly Data[],
  factOf: (data: Data) => Fact,
): Fact {
  const pending = [data];
  for (let next = lastOf(pending); next && !known.has(data); next = lastOf(pending)) {
    const missing = known.has(next) ? [] : inputsOf(next).filter((input) => !known.has(input));
    for (const input of missing) pending.push(input);
    if (missing.length > 0) continue;
    pending.pop();
    if (!known.has(next)) known.set(next, factOf(next));
  }
  return known.get(data) as Fact;
}

function followersOf(data: Data): Data[] {
  const laterRounds = flatMapped(data.uses, (use) => (use.kind === 'merged' && isData(use.into) ? [use.into] : []));
  return [...data.children, ...laterRounds];
}

/** A node and all that is computed from it, in later rounds of a loop too. */
export function descendantsOf(data: Data, stops: (data: Data) => boolean = () => false): Set<Data> {
  return reachable([data], (each) => (stops(each) ? [] : followersOf(each)));
}

/** Whether a node has more than this many ancestors or descendants. It costs no more than that to tell. */
export function hasLongerLineageThan(data: Data, most: number): boolean {
  let [up, down] = [0, 0];
  return ancestorsOf(data, () => ++up > most).size > most || descendantsOf(data, () => ++down > most).size > most;
}

/** The jobs on a node or its descendants, in order. */
export function jobsOver(data: Data): Job[] {
  const readers = descendantsOf(data, (each) => each !== data && isCheckpointResult(each));
  return [...readers]
    .filter((each) => each === data || !isCheckpointResult(each))
    .flatMap((each) => each.jobs)
    .sort((a, b) => a.order - b.order);
}

/** The marks that may apply to a node, also those made under another name across a branch or a loop. In order. */
export function marksOf(data: Data, ...kinds: MarkKind[]): Mark[] {
  if (data.marks.length === 0 && standsAlone(data)) return [];
  const same = new Set([...aliasesOf(data), ...possibleValues(data)]);
  return [...same]
    .flatMap((value) => (isData(value) ? value.marks : []))
    .filter((mark) => kinds.includes(mark.kind))
    .sort((a, b) => a.order - b.order);
}

/** The model did not see how a node was made, so it may be cached, or anything else. */
export function isOpaque(data: Data): boolean {
  return !data.step && data.origin !== 'merge' && data.origin !== 'carried' && data.origin !== 'batch';
}

/** A stream's batch is made by the stream's own step. */
function stepBehind(data: Data): Data['step'] {
  const source = data.origin === 'batch' ? data.inputs[0] : data;
  return isData(source) ? source.step : undefined;
}

/** What keeps a node's records from being cached as they are. */
export function flawOfRecords(data: Data): 'consumerRecords' | 'reusedRecords' | 'iterators' | undefined {
  if (hasTrait(stepBehind(data), 'givesConsumerRecords')) return 'consumerRecords';
  // `sequenceFile[String, Int](path)` copies the values out by itself.
  const mayConvert = data.step?.name === 'sequenceFile' && (data.isHidden || (data.call?.args.length ?? 0) < 3);
  if (hasTrait(stepBehind(data), 'reusesRecords') && !mayConvert) return 'reusedRecords';
  const types = reachable(data.kind === 'rdd' && data.type ? [data.type] : [], ({ args }) =>
    args.filter((arg) => arg !== undefined),
  );
  return [...types].some(({ name }) => name === 'Iterator') ? 'iterators' : undefined;
}

/** Kafka's own RDDs work out their count from offsets, and read nothing. */
export function knowsItsCount(data: Data): boolean {
  return hasTrait(stepBehind(data), 'knowsCount');
}
