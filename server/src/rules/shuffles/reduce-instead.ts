import type { Aggregation } from '../../model/aggregations';
import { argumentOf } from '../../model/facts';
import type { Call, CallArgument } from '../../model/facts';
import type { GroupUses } from '../../model/groups';
import type { Model } from '../../model/model';
import { partOfType } from '../../model/types';
import { hasTrait } from '../../model/values';
import type { Edit } from '../../source/span';
import { ancestors, extentOf } from '../../syntax/walk';
import { replaceCall, writtenCall } from '../edits/calls';
import { commentsIn } from '../edits/layout';
import { freshName } from '../edits/names';
import { safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { callText, canMoveArguments, functionText } from './functions';
import { readResults, retype } from './group-readers';
import { reducerOf } from './reducers';
import type { Names, Reducer } from './reducers';

/** The partition count or partitioner that was given to the grouping. */
interface Layout {
  readonly text: string;
  readonly isPartitioner: boolean;
  readonly doubt: string | undefined;
}

function layoutOf(model: Model, { name, node, value }: CallArgument): Layout {
  const text = model.textOf(node);
  const isCount =
    name === 'numPartitions' || value.kind === 'scalar' || /^(?:size|length)$/.test(value.call?.name.text ?? '');
  const isPartitioner = !isCount && (name !== undefined || value.kind === 'instance');
  if (isCount || isPartitioner) return { text, isPartitioner, doubt: undefined };
  const seemsPartitioner = /partitioner/i.test(text);
  return {
    text,
    isPartitioner: seemsPartitioner,
    doubt: `\`${text}\` is a ${seemsPartitioner ? 'partitioner' : 'number'}`,
  };
}

/** Several aggregations, such as the two of an average, travel together in a tuple. */
function together(
  reducers: readonly Reducer[],
  { value, left, right }: Names,
): Pick<Reducer, 'preparation' | 'merge' | 'fold'> {
  const [only] = reducers;
  if (only && reducers.length === 1) return only;
  const shares = reducers.map(({ share }) => share);
  const merges = reducers.map(({ merged }, index) => merged(`${left}._${index + 1}`, `${right}._${index + 1}`));
  return {
    preparation: shares.includes(undefined) ? undefined : [`mapValues(${value} => (${shares.join(', ')}))`],
    merge: merges.includes(undefined) ? undefined : `(${left}, ${right}) => (${merges.join(', ')})`,
  };
}

function shuffleText(
  isStream: boolean,
  merge: string,
  fold: Reducer['fold'],
  layout: Layout | undefined,
): string | undefined {
  const extra = layout ? [layout.text] : [];
  if (!fold) {
    // Among overloads, Scala 2.12 does not take a method's name for a function.
    const literal = layout && /^[\w.]+$/.test(merge) ? `${merge}(_, _)` : merge;
    // An RDD takes its partitioner first, and a DStream last.
    return callText('reduceByKey', ...(layout?.isPartitioner && !isStream ? [...extra, literal] : [literal, ...extra]));
  }
  if (isStream) return undefined;
  const start = [fold.start, ...extra].join(', ');
  return fold.add === undefined ? `foldByKey(${start})(${merge})` : `aggregateByKey(${start})(${fold.add}, ${merge})`;
}

function keyingOf(model: Model, call: Call): string[] | undefined {
  if (hasTrait(call.api, 'byKey')) return [];
  const key = call.args[0];
  const text = call.args.length === 1 ? functionText(model, call) : key && model.textOf(extentOf(key.node));
  return text === undefined || key?.name !== undefined ? undefined : [callText('keyBy', text)];
}

/** A function that the original ran on only some groups will now run on all, and may throw. */
function runsOnEveryGroup(grouping: Call, { collection, steps, end }: Aggregation): boolean {
  if ([...steps, end].every(({ closures }) => closures.length === 0)) return true;
  const reader = end.region;
  if (reader.kind !== 'closure' || reader !== collection.region || reader.call?.receiver !== grouping.result)
    return false;
  return ![...ancestors(end.node)].some(
    (outer) => outer.kind === 'call' && outer.start >= reader.node.start && /^(?:&&|\|\|)$/.test(outer.name.text),
  );
}

function keyOf({ share, preparation, merge, fold }: Reducer): string {
  return JSON.stringify([share ?? preparation, merge, fold]);
}

/** Turns a grouping into `reduceByKey` or one of its kin, and has the groups' readers take the result. */
export function reduceInstead(
  model: Model,
  grouping: Call,
  { holders, aggregations, areCopied }: GroupUses,
): Fix | undefined {
  const [node, keying] = [writtenCall(grouping), keyingOf(model, grouping)];
  if (!node || !keying || node.lists.length > 1 || node.typeArgs.length > 0 || hasTrait(grouping.api, 'stateful'))
    return undefined;
  if (areCopied || aggregations.some(({ hasLoop }) => hasLoop)) return undefined;
  // Spark refuses to combine array keys before a shuffle.
  if (partOfType(grouping.result.type?.args[0], 0)?.name === 'Array') return undefined;
  const moved = aggregations.flatMap(({ steps, end }) => (end.callee ? steps : [...steps, end]));
  if (!moved.every((call) => canMoveArguments(call, grouping))) return undefined;

  const names = {
    value: freshName(model, 'v', 'value', 'x'),
    left: freshName(model, 'a', 'left', 'l'),
    right: freshName(model, 'b', 'right', 'r'),
  };
  const reducers = aggregations.map((aggregation) => reducerOf(model, aggregation, names));
  if (!reducers.every((reducer) => reducer !== undefined)) return undefined;
  const distinct = [...new Map(reducers.map((reducer) => [keyOf(reducer), reducer])).values()];
  const { preparation, merge, fold } = together(distinct, names);
  const argument = argumentOf(grouping, keying.length);
  const layout = argument && layoutOf(model, argument);
  const shuffle =
    merge === undefined ? undefined : shuffleText(grouping.result.kind === 'dstream', merge, fold, layout);
  if (!preparation || shuffle === undefined || distinct.length > 22) return undefined;

  const results = reducers.map((reducer, index) => {
    const item = distinct.length > 1 ? `._${distinct.map(keyOf).indexOf(keyOf(reducer)) + 1}` : '';
    return { aggregation: aggregations[index] as Aggregation, selection: item + (reducer.suffix ?? '') };
  });
  const reading = readResults(
    model,
    results,
    distinct.length > 1 ? ['totals', 'stats'] : (distinct[0]?.names ?? ['combined']),
  );
  const retyping = reading && retype(model, holders, reading.edits, keying.length + preparation.length === 0 && !fold);
  if (!reading || !retyping) return undefined;
  const edits: Edit[] = [
    ...replaceCall(model, node, [...keying, ...preparation, shuffle]),
    ...reading.edits,
    ...retyping,
  ];
  if (
    edits.some((edit) =>
      commentsIn(model, edit).some((comment) => !edits.some(({ text }) => text.includes(model.textOf(comment)))),
    )
  )
    return undefined;

  const doubt = [
    ...reducers.map((reducer) => reducer.doubt),
    layout?.doubt,
    reading.doubt,
    aggregations.every((aggregation) => runsOnEveryGroup(grouping, aggregation))
      ? undefined
      : 'the functions can run on every value',
  ].find((each) => each !== undefined);
  const title = `Use ${/^\w+/.exec(shuffle)?.[0]}`;
  return doubt === undefined ? safeFix(title, ...edits) : unsafeFix(`${title} (check that ${doubt})`, ...edits);
}
