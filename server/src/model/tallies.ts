import { contains } from '../source/span';
import type { Call } from './facts';
import { ingredientsOf, reachable } from './flow';
import { operatorsOf } from './operators';
import { bodyOf, isInside, loopsOf } from './regions';
import type { Loop } from './regions';
import { isMutableCollectionType, NUMERIC_TYPES } from './types';
import type { Use, Value } from './values';

/** The loop that a use of a collection or iterator starts: a `for`, a `foreach`, or a `while` on `hasNext`. */
export function loopStartedBy(use: Use, walked: Value): Loop | undefined {
  if (use.kind === 'receiver' && use.call.name.text === 'foreach') {
    const around = use.call.closures[0]?.parent;
    return around?.kind === 'loop' ? around : undefined;
  }
  const inside = use.kind === 'inspected' ? bodyOf(use).calls.filter(({ node }) => contains(use.node, node)) : [use];
  return inside
    .flatMap(loopsOf)
    .find((loop) => loop.over === walked && (loop.form === 'while' || loop.node === use.node));
}

/** The steps by which a round changes a running number, if each is an operator that no order of the rounds changes. */
function stepsOf(running: Value, loop: Loop): Call[] | undefined {
  const ends = reachable(running.next ? [running.next] : [], (end) => (end.origin === 'merge' ? end.inputs : []));
  const changed = [...ends].filter((end) => end !== running && end.origin !== 'merge');
  const isOwn = (use: Use): boolean =>
    use.kind === 'merged' || !isInside(use, loop) || changed.some(({ call }) => 'call' in use && use.call === call);
  const isTally = NUMERIC_TYPES.includes(running.inputs[0]?.type?.name ?? '') && running.uses.every(isOwn);
  const isStep = (end: Value): boolean =>
    operatorsOf(end, running) !== undefined && end.uses.every(({ kind }) => kind === 'merged' || kind === 'discarded');
  return isTally && changed.every(isStep) ? changed.flatMap(({ call }) => call ?? []) : undefined;
}

/** The operators with which a loop adds up a collection, if it does nothing else: `for (x <- xs) total += x`. */
export function talliesOf(loop: Loop, collection: Value): Call[] | undefined {
  const tallies = loop.carried.map((running) => stepsOf(running, loop));
  if (tallies.length === 0 || !tallies.every((steps) => steps !== undefined)) return undefined;
  const steps = tallies.flat();
  const body = bodyOf({ region: loop });
  const isOnlyRead = (call: Call): boolean =>
    steps.includes(call) ||
    (!call.callee &&
      !isMutableCollectionType(call.receiver?.type?.name ?? '') &&
      call.result.uses.every(({ kind, node }) => kind !== 'discarded' && kind !== 'stored' && node.kind !== 'assign'));
  const needsEarlierPass = (value: Value | undefined): boolean =>
    value !== undefined && value !== loop.over && !isInside(value, loop) && ingredientsOf(value).has(collection);
  const isPlain =
    body.calls.every((call) => !isInside(call, loop) || isOnlyRead(call)) &&
    !body.references.some((reference) => isInside(reference, loop) && needsEarlierPass(reference.value));
  return isPlain && steps.length > 0 ? steps : undefined;
}

/** The collection that `for (x <- xs) yield …` makes, where `xs` is its only generator. */
export function yieldedBy(use: Use, collection: Value): Value | undefined {
  const { node } = use;
  if (use.kind !== 'inspected' || node.kind !== 'for' || !node.yields) return undefined;
  if (node.enumerators.filter(({ kind }) => kind === 'generator').length > 1) return undefined;
  const { references } = bodyOf(use);
  const source = node.enumerators[0]?.value;
  const needsEarlierPass = references.some(
    ({ name, value }) =>
      value &&
      source &&
      contains(node, name) &&
      !contains(source, name) &&
      value.order < use.order &&
      ingredientsOf(value).has(collection),
  );
  return needsEarlierPass ? undefined : use.result;
}
