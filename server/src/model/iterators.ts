import { words } from '../spark/api/rows';
import type { Expression } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { argumentFor } from './bounds';
import type { Call } from './facts';
import { possibleValues } from './flow';
import type { Model } from './model';
import { bodyOf, regionsBetween } from './regions';
import type { Loop, Place } from './regions';
import type { Value } from './values';

const COPIES = new Set(words('toList toArray toVector toSeq toIndexedSeq toSet toMap toBuffer'));
const READS_ALL = new Set([
  ...COPIES,
  ...words(`foreach size length count sum product min max minBy maxBy mkString fold foldLeft foldRight reduce reduceLeft
    reduceRight reduceOption reduceLeftOption`),
]);
const READS_ALL_WHEN_READ = new Set(
  words('map flatMap collect filter filterNot withFilter tapEach zipWithIndex grouped flatten buffered'),
);
const APPENDS_ALL = new Set(words('++= addAll appendAll'));
const TESTS_EMPTINESS = new Set(words('isEmpty nonEmpty hasNext'));
const MOST_STEPS = 100;

/** A place after which an iterator has nothing left. */
export interface Exhaustion extends Place {
  readonly by: Call | Loop;
  readonly iterator: Value;
}

export function copiesIterator({ receiver, name }: Call): boolean {
  return receiver?.kind === 'iterator' && COPIES.has(name.text);
}

export function onlyTestsEmptiness(call: Call | undefined): boolean {
  return call !== undefined && TESTS_EMPTINESS.has(call.name.text);
}

/** The collection or iterator that a value is made from, by a method or by a `for`. */
function sourceOf(value: Value): Value | undefined {
  if (value.node.kind === 'for' && value.origin === 'literal') return value.inputs[0];
  return value.call?.api || value.call?.callee ? undefined : value.call?.receiver;
}

/** An iterator, and each that it draws its elements from, for as long as `follows` accepts the step between them. */
export function iteratorsBehind(iterator: Value, follows: (step: Value) => boolean = () => true): Value[] {
  const chain = [iterator];
  for (const step of chain) {
    const source = sourceOf(step);
    if (source?.kind === 'iterator' && follows(step) && chain.length < MOST_STEPS) chain.push(source);
  }
  return chain;
}

/** The iterators that are empty once this one is. After `take(10)`, its source is not. */
export function emptiedWith(iterator: Value): Value[] {
  return iteratorsBehind(iterator, ({ call }) => !call || READS_ALL_WHEN_READ.has(call.name.text));
}

function mayStopEarly({ node }: Loop | Call): boolean {
  let stops = false;
  walk(node, (inner) => {
    const name = inner.kind === 'name' ? inner.name : inner.kind === 'call' ? inner.name.text : undefined;
    stops ||= name === 'break' || inner.kind === 'return';
  });
  return stops;
}

function exhaustionByLoop(model: Model, loop: Loop): Exhaustion[] {
  const { over: iterator, node, parent: region } = loop;
  const end = loop.call ? undefined : model.valueOf(node);
  if (iterator?.kind !== 'iterator' || !region || !end || (node.kind === 'for' && node.yields) || mayStopEarly(loop))
    return [];
  return [{ by: loop, iterator, region, order: end.order }];
}

/** Every place in a file that reads an iterator to its end, itself or through a helper. */
export function exhaustionsOf(model: Model): Exhaustion[] {
  const onIterators = model.allCalls.filter(({ receiver }) => receiver?.kind === 'iterator');
  const onCollections = model.allCalls.filter(({ receiver }) => receiver?.kind === 'collection');
  const byCalls = onIterators.flatMap((call): Exhaustion[] =>
    call.receiver && READS_ALL.has(call.name.text) && !mayStopEarly(call)
      ? [{ by: call, iterator: call.receiver, region: call.region, order: call.order }]
      : [],
  );
  const byAppends = onCollections.flatMap((call): Exhaustion[] => {
    const iterator = APPENDS_ALL.has(call.name.text) && call.args[0]?.value;
    return iterator && iterator.kind === 'iterator'
      ? [{ by: call, iterator, region: call.region, order: call.order }]
      : [];
  });
  const all = [...byCalls, ...byAppends, ...model.loops.flatMap((loop) => exhaustionByLoop(model, loop))];
  const byHelpers = all.flatMap((inner) => {
    const parameter = emptiedWith(inner.iterator).find(({ origin }) => origin === 'parameter');
    if (!parameter || bodyOf(parameter) !== bodyOf(inner) || regionsBetween(parameter, inner).length > 0) return [];
    return bodyOf(parameter).callers.flatMap((call) => {
      const iterator = argumentFor(call, parameter);
      return iterator?.kind === 'iterator' ? [{ by: call, iterator, region: call.region, order: call.order }] : [];
    });
  });
  return [...all, ...byHelpers].sort((a, b) => a.order - b.order);
}

/** Code that runs only when an iterator is read. */
export interface PendingStep {
  readonly value: Value;
  readonly code: readonly Expression[];
}

/** The functions that reading a value has yet to run. `toSeq` is lazy before Scala 2.13. */
export function pendingStepsOf(result: Value, isSeqLazy: boolean): PendingStep[] {
  const isLazy = (value: Value): boolean => {
    const name = value.call?.name.text;
    if (value.kind === 'iterator' || name === 'toStream' || name === 'view') return true;
    return name === 'toSeq' && isSeqLazy && sourceOf(value)?.kind === 'iterator';
  };
  const values = new Set(possibleValues(result));
  const steps: PendingStep[] = [];
  for (const value of values) {
    const { node, call } = value;
    if (!isLazy(value) || call?.callee?.body?.form === 'method') continue;
    const isOwnCode =
      call?.name.text === 'getLines' ||
      node.kind === 'new' ||
      node.kind === 'for' ||
      call?.qualifiedName === 'Iterator.continually';
    const functions = (call?.closures ?? []).flatMap(
      (closure) => call?.args.find((argument) => argument.node === closure.node)?.node ?? [],
    );
    steps.push({ value, code: node.kind === 'for' ? [node.body] : isOwnCode ? [node as Expression] : functions });
    const source = sourceOf(value);
    for (const next of source ? possibleValues(source) : []) values.add(next);
  }
  return steps;
}
