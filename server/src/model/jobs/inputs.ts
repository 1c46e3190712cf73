import { Notes } from '../../source/memo';
import type { Call, Job } from '../facts';
import { ingredientsOf } from '../flow';
import { isOpaque } from '../lineage';
import { partitioningOf, shufflesParent } from '../partitions';
import { textWithHoles } from '../strings';
import { hasTrait, isData, stringOf } from '../values';
import type { Data, Value } from '../values';

/** How records get from a node to the step that reads it. Anything but `narrow` ends a stage. */
export type Crossing = 'narrow' | 'shuffle' | 'maybe' | 'broadcast';

export interface Input {
  readonly data: Data;
  readonly crossing: Crossing;
}

const CROSSINGS = { yes: 'shuffle', no: 'narrow', maybe: 'maybe' } as const;
const WIDE_SQL =
  /\b(?:join|(?:group|order|distribute|cluster)\s+by|distinct|intersect|except)\b|\b(?:over|count|sum|avg|min|max)\s*\(/i;
const known = new Notes<Data, readonly Input[]>();

/** After a loop, a variable is taken to hold what the last round gave it. */
function afterLoop({ origin, parents, node }: Data): Data | undefined {
  const [before, after, ...others] = parents;
  if (origin !== 'merge' || !after || others.length > 0) return undefined;
  const isCarried = (child: Data): boolean =>
    child.origin === 'carried' && child.next === after && node.start <= child.node.start && child.node.end <= node.end;
  return before?.children.some(isCarried) ? after : undefined;
}

/** The node that stands for a value among stages. */
export function stepBehind(data: Data): Data {
  let current = data;
  for (let next = afterLoop(current); next; next = afterLoop(current)) current = next;
  return current;
}

/** SQL text, a window function or a stream's `transform` can shuffle, though the method itself does not. */
function mayShuffleWithin({ step, call, isHidden, kind }: Data): boolean {
  if (!call || isHidden) return hasTrait(step, 'query');
  if (hasTrait(step, 'query')) return WIDE_SQL.test(textWithHoles(call.args[0]?.value, 'x') ?? 'join');
  if (step?.runs === 'batch') return call.closures.some(({ calls }) => calls.some(({ api }) => api?.shuffle));
  if (kind !== 'dataset') return false;
  const isWindowed = (value: Value): boolean =>
    value.kind === 'window' || (hasTrait(step, 'takesSql') && /\bover\s*\(/i.test(stringOf(value) ?? ''));
  return call.args.some(({ value }) => value.kind !== 'function' && [...ingredientsOf(value, isData)].some(isWindowed));
}

function isBroadcast({ step, call, isHidden }: Data): boolean {
  if (step?.name === 'hint' && !isHidden)
    return /^(?:broadcast(?:join)?|mapjoin)$/i.test(stringOf(call?.args[0]?.value) ?? '');
  return step?.name === 'broadcast';
}

/** Catalyst ignores the hint on the side of an outer join whose rows are all kept. */
function broadcastSideOf({ step, call, parents, isHidden }: Data): Data | undefined {
  if (step?.shuffle !== 'planned' || !/^join/.test(step.name) || isHidden) return undefined;
  const given = call?.args.find(({ name }) => name === 'joinType') ?? call?.args[2];
  const type = given ? stringOf(given.value)?.toLowerCase().replaceAll('_', '') : 'inner';
  const [left, right] = parents;
  if (right && isBroadcast(right) && /^(?:inner|cross|left\w*|semi|anti)$/.test(type ?? '')) return right;
  return left && isBroadcast(left) && /^(?:inner|cross|right\w*)$/.test(type ?? '') ? left : undefined;
}

/** The data that a call is given. */
export function dataGivenTo({ receiver, args }: Call): Data[] {
  return [receiver, ...args.map(({ value }) => value)].filter(isData);
}

function findInputs(data: Data): Input[] {
  const all = (parents: readonly Data[], crossing: Crossing): Input[] =>
    parents.map((parent) => ({ data: parent, crossing }));
  if (data.origin === 'batch') return all(data.inputs.filter(isData), 'narrow');
  if (isOpaque(data)) {
    const given = data.parents.length === 0 && data.call && !data.isHidden ? dataGivenTo(data.call) : data.parents;
    return all(given, 'narrow');
  }
  const small = broadcastSideOf(data);
  if (small)
    return data.parents.map((parent) => ({ data: parent, crossing: parent === small ? 'broadcast' : 'narrow' }));
  if (!data.step?.shuffle) return all(data.parents, mayShuffleWithin(data) ? 'maybe' : 'narrow');
  return data.parents.map((parent) => ({ data: parent, crossing: CROSSINGS[shufflesParent(data, parent)] }));
}

/** What a node reads, and how. For the result of code that the model cannot follow, that is the data it was given. */
export function inputsOf(data: Data): readonly Input[] {
  const inputs = known.get(data) ?? findInputs(data).map((input) => ({ ...input, data: stepBehind(input.data) }));
  known.set(data, inputs);
  return inputs;
}

/** The strongest of some crossings: whether they amount to a shuffle. */
export function strongestOf(crossings: readonly Crossing[]): Crossing {
  return (['shuffle', 'maybe', 'broadcast'] as const).find((each) => crossings.includes(each)) ?? 'narrow';
}

/** Whether the step that makes a node shuffles. A query on tables does so with no input to show for it. */
export function crossingOf(data: Data): Crossing {
  if (!data.step) return 'narrow';
  if (data.source === 'query' && mayShuffleWithin(data)) return 'maybe';
  return strongestOf(inputsOf(data).map(({ crossing }) => crossing));
}

/** A few actions, such as `countByKey`, shuffle by themselves. */
export function crossingOfJob({ action, data }: Job): Crossing {
  if (!action.shuffle || action.job === 'preparatory') return 'narrow';
  if (action.shuffle !== 'unlessPartitioned') return action.shuffle === 'always' ? 'shuffle' : 'maybe';
  const { partitioner } = partitioningOf(data);
  return partitioner === 'none' ? 'shuffle' : partitioner === 'unknown' ? 'maybe' : 'narrow';
}
