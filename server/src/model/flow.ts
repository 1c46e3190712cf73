import { flatMapped } from '../source/lists';
import type { Call } from './facts';
import { hasTrait } from './values';
import type { Use, Value } from './values';

/** Everything reachable from some values, themselves included, without recursion. */
export function reachable<T>(starts: Iterable<T>, neighbours: (item: T) => Iterable<T>): Set<T> {
  const seen = new Set(starts);
  for (const item of seen) for (const next of neighbours(item)) seen.add(next);
  return seen;
}

function isMerging(use: Use): boolean {
  return use.kind === 'merged';
}

function isMerged(value: Value): boolean {
  return value.uses.some(isMerging);
}

function isChoice(value: Value): boolean {
  return value.origin === 'merge' || value.origin === 'carried';
}

/** It is no choice between values, nor one of the values in a choice. */
export function standsAlone(value: Value): boolean {
  return !isChoice(value) && !isMerged(value);
}

/** The values that this one may really be, looking through branches and loops. */
export function possibleValues(value: Value): Value[] {
  if (!isChoice(value)) return [value];
  const options = reachable([value], (each) =>
    isChoice(each) ? [...each.inputs, ...(each.next ? [each.next] : [])] : [],
  );
  return [...options].filter((each) => !isChoice(each));
}

/** A value, and the merges and carried values that may be it. */
export function aliasesOf(value: Value): Value[] {
  if (!isMerged(value)) return [value];
  return [...reachable([value], (each) => flatMapped(each.uses, (use) => (use.kind === 'merged' ? [use.into] : [])))];
}

/** A value's uses, with those that it has after a branch or in a later round. */
export function allUses(value: Value): readonly Use[] {
  if (!isMerged(value)) return value.uses;
  return flatMapped(aliasesOf(value), (alias) => alias.uses.filter((use) => use.kind !== 'merged'));
}

function operandsOf(value: Value): Value[] {
  const { call } = value;
  const operands = [...value.inputs, ...(value.next ? [value.next] : [])];
  if (!call) return operands;
  if (call.receiver) operands.push(call.receiver);
  for (const argument of call.args) operands.push(argument.value);
  for (const closure of call.closures) {
    for (const reference of closure.references) if (reference.value) operands.push(reference.value);
  }
  return operands;
}

/** Every value that goes into computing this one, itself included. The search does not go past a value that `stops` it. */
export function ingredientsOf(value: Value, stops: (value: Value) => boolean = () => false): Set<Value> {
  return reachable([value], (each) => (stops(each) ? [] : operandsOf(each)));
}

const ONLY_PRINTS = /^(?:println|print|display|toString|hashCode|==|!=|eq|ne|isInstanceOf|asInstanceOf)$/;

function isUnderstood(call: Call): boolean {
  // A writer or a grouped Dataset takes its data along wherever it goes.
  const isHandle = call.result.data !== undefined && call.result.call === call;
  if (call.api) return !hasTrait(call.api, 'view') && !(isHandle && call.result.uses.some(isEscape));
  // A fold's start flows into its loop.
  const isFold = call.closures.some(({ parent }) => parent?.kind === 'loop' && parent.form === 'fold');
  return isFold || call.isReplayed || ONLY_PRINTS.test(call.name.text);
}

/**
 * Whether a use puts a value where the model loses sight of it: returned, stored, registered as a view, or given to
 * unknown code. A helper whose summary is known does not, since what it does is replayed at the call.
 */
export function isEscape(use: Use): boolean {
  switch (use.kind) {
    case 'receiver':
    case 'argument':
      return !isUnderstood(use.call);
    case 'returned':
    case 'stored':
      return true;
    case 'packed':
      return use.into.kind === 'tuple' && use.into.uses.some((outer) => outer.kind !== 'discarded');
    default:
      return false;
  }
}

export function escapesOf(value: Value): Use[] {
  return allUses(value).filter(isEscape);
}
