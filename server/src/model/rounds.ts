import { contains } from '../source/span';
import type { Node } from '../syntax/tree';
import { argumentFor, largestNumber, mostElements, mostOverCallers } from './bounds';
import { callsOn } from './facts';
import type { Call } from './facts';
import { ingredientsOf } from './flow';
import { bodyOf } from './regions';
import type { Loop } from './regions';
import { numberOf } from './values';
import type { Value } from './values';

const MOST_DOUBLINGS = 1000;

/** How far a counter has moved from one round to the next. */
export function stepBetween(counter: Value, next: Value | undefined): number | undefined {
  const call = next?.call;
  const amount = call?.receiver === counter ? numberOf(call.args[0]?.value) : undefined;
  if (!call || amount === undefined) return undefined;
  return /^\+=?$/.test(call.name.text) ? amount : /^-=?$/.test(call.name.text) ? -amount : undefined;
}

/** Whether code ends in `return` or `break`. */
export function leavesLoop(node: Node | undefined): boolean {
  if (node?.kind === 'block') return leavesLoop(node.statements.at(-1));
  return (
    node?.kind === 'return' || (node?.kind === 'call' ? node.name.text : node?.kind === 'name' && node.name) === 'break'
  );
}

/** `if (i >= limit) break()`, in every round. */
function mostBeforeLeaving(counter: Value, loop: Loop): number {
  const [from, step] = [numberOf(counter.inputs[0]), stepBetween(counter, counter.next)];
  if (from === undefined || step === undefined || step <= 0 || !counter.next) return Infinity;
  const isExit = ({ name, node, region }: Call): boolean =>
    /^(?:>=?|==)$/.test(name.text) && region === loop && node.parent?.kind === 'if' && leavesLoop(node.parent.whenTrue);
  const test = [...callsOn(counter), ...callsOn(counter.next)].find(isExit);
  return Math.ceil((largestNumber(test?.args[0]?.value) - from + (test?.name.text === '>' ? 1 : 0)) / step);
}

/** `while (size < limit) size *= 2`. */
function mostMultiplying(counter: Value, test: Call, loop: Loop): number {
  const call = counter.next?.call;
  const multiplies = call?.receiver === counter && call.region === loop && /^\*=?$/.test(call.name.text);
  const [from = 0, factor = 0] = [numberOf(counter.inputs[0]), multiplies ? numberOf(call.args[0]?.value) : undefined];
  const limit = largestNumber(test.args[0]?.value);
  if (from <= 0 || factor <= 1 || limit === Infinity) return Infinity;
  let rounds = 0;
  for (let size = from; test.name.text === '<' ? size < limit : size <= limit; size *= factor) {
    if ((rounds += 1) > MOST_DOUBLINGS) return Infinity;
  }
  return rounds;
}

/** `while (i < limit)`, where the limit is no constant but has a known bound. */
function mostCounted(loop: Loop): number {
  const condition = loop.node.kind === 'while' ? loop.node.condition : undefined;
  const bounds = loop.carried.map((counter) => {
    const test = callsOn(counter).find((call) => call.node === condition && /^<=?$/.test(call.name.text));
    const [from, step] = [numberOf(counter.inputs[0]), stepBetween(counter, counter.next)];
    if (test && step === undefined)
      return Math.min(mostMultiplying(counter, test, loop), mostBeforeLeaving(counter, loop));
    if (!test || from === undefined || step === undefined || step <= 0) return mostBeforeLeaving(counter, loop);
    return Math.ceil((largestNumber(test.args[0]?.value) - from + (test.name.text === '<' ? 0 : 1)) / step);
  });
  return Math.min(mostElements(loop.over), ...bounds);
}

/** The most rounds of a loop. Infinity when unknown. */
export function mostRounds(loop: Loop): number {
  return loop.maxRounds ?? (loop.form === 'batch' ? Infinity : mostCounted(loop));
}

export function mostRoundsOf(loops: readonly Loop[]): number {
  const counts = loops.map(mostRounds);
  return counts.some((count) => count <= 0) ? 0 : counts.reduce((product, count) => product * count, 1);
}

function depthAllowedBy(parameter: Value, recursion: Call): number {
  const next = argumentFor(recursion, parameter);
  if (parameter.kind === 'collection') return next === parameter ? Infinity : mostElements(parameter);
  const step = stepBetween(parameter, next);
  const test = bodyOf(parameter).calls.find(
    (call) => call.receiver === parameter && /^(?:[<>]=?|[=!]=)$/.test(call.name.text),
  );
  // With no comparison, a match on the counter most likely ends at zero.
  if (!step || (!test && step > 0)) return Infinity;
  const limit = test?.args[0]?.value;
  return mostOverCallers(parameter, (start, call) => {
    const isHandedOn = limit?.origin === 'parameter' && bodyOf(limit) === bodyOf(parameter);
    const end = !limit ? 0 : numberOf(isHandedOn ? argumentFor(call, limit) : limit);
    const from = numberOf(start);
    return from === undefined || end === undefined ? Infinity : Math.ceil(Math.abs((end - from) / step));
  });
}

/** The most times that a method calls itself, going by this file's calls of it. Infinity when unknown. */
export function mostRecursions(recursion: Call): number {
  return Math.min(...bodyOf(recursion).parameters.map((parameter) => depthAllowedBy(parameter, recursion)));
}

/** `while (parts > 1) parts /= fanIn` runs a few times, however large the counter starts. */
export function dividesItsCounter({ node, carried }: Loop): boolean {
  return carried.some((counter) => {
    const isTested = node.kind === 'while' && callsOn(counter).some((call) => contains(node.condition, call.node));
    if (!isTested || !counter.next || !/^(?:Int|Long)$/.test(counter.type?.name ?? 'Int')) return false;
    // Also through rounding, as in `math.ceil(parts / 2.0).toInt`.
    const makings = [...ingredientsOf(counter.next, (value) => value === counter)];
    const steps = makings.flatMap(({ call }) =>
      call?.receiver === counter && !/^to[A-Z]/.test(call.name.text) ? [call] : [],
    );
    return steps.length > 0 && steps.every(({ name }) => /^(?:\/|>>>?)=?$/.test(name.text));
  });
}
