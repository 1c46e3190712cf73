import type { Call } from './facts';
import { aliasesOf, allUses, escapesOf, ingredientsOf, isEscape, possibleValues } from './flow';
import { descendantsOf, jobsOver, marksOf } from './lineage';
import { areExclusive, bodyOf, isInside, regionsBetween } from './regions';
import type { Place } from './regions';
import { hasTrait, isData } from './values';
import type { Data, Mark, Use, Value } from './values';

const KEEPS = /cache|persist|checkpoint|materiali[sz]e/i;

/** The marks that keep a node's records. Spark finds a cached Dataset by its plan, which `as` and `toDF` leave alone. */
export function keepingMarksOf(data: Data): Mark[] {
  const relabelled = data.children.filter(
    (child) => data.kind === 'dataset' && child.kind === 'dataset' && hasTrait(child.step, 'relabels'),
  );
  return [data, ...relabelled]
    .flatMap((each) => marksOf(each, 'persist', 'checkpoint', 'localCheckpoint'))
    .sort((a, b) => a.order - b.order);
}

/** It is read from a `var` that some other code fills with a kept node, or through which other code persists one. */
export function mayBeKeptThroughField(data: Data): boolean {
  const variables = data.origin === 'external' ? data.variables.filter(({ isMutable }) => isMutable) : [];
  return variables
    .flatMap((variable) => [variable, ...variable.assignments, ...variable.references])
    .flatMap(({ value }) => (value ? possibleValues(value) : []))
    .some((value) => isData(value) && keepingMarksOf(value).length > 0);
}

/** Whether the next round of a loop starts from this node. */
export function isCarriedOn(data: Data): boolean {
  return aliasesOf(data).some((alias) => alias.origin === 'carried' && isInside(data, alias.region) && alias !== data);
}

/** Whether a mark may have been made when a place is reached. The order of two bodies is not known. */
export function mayPrecede(mark: Mark | Call, place: Place): boolean {
  // A helper that caches its argument does so before it runs the block that it is given.
  const { closures } = 'call' in mark ? mark.call : mark;
  return (
    closures.some((closure) => isInside(place, closure)) || mark.order < place.order || bodyOf(mark) !== bodyOf(place)
  );
}

/** A view may be cached under a name that is not a constant. */
function mayCacheAnyView({ api, receiver, args: [name] }: Call): boolean {
  if (!name || name.value.constant !== undefined || isData(receiver)) return false;
  const start = name.value.node.kind === 'interpolation' ? name.value.node.parts[0] : undefined;
  return (
    hasTrait(api, 'persists') || (hasTrait(api, 'query') && start?.kind === 'text' && /^\s*cache\b/i.test(start.value))
  );
}

function cachesElementOf(collection: Value, { receiver, name }: Call): boolean {
  return receiver?.origin === 'element' && KEEPS.test(name.text) && ingredientsOf(receiver).has(collection);
}

/** The calls through which a node may be cached out of the model's sight. */
export function unseenCachingOf(data: Data): Call[] {
  const mayCache = (call: Call): boolean => {
    const { api, result, name } = call;
    if (api) return hasTrait(api, 'view') && bodyOf(call).calls.some(mayCacheAnyView);
    if (result.kind === 'collection') return bodyOf(call).calls.some((other) => cachesElementOf(result, other));
    return KEEPS.test(name.text) || result.uses.some(({ kind }) => kind === 'discarded');
  };
  return allUses(data)
    .map((use) => ((use.kind === 'receiver' || use.kind === 'argument') && isEscape(use) ? use.call : undefined))
    .filter((call) => call !== undefined)
    .filter(mayCache);
}

/** The uses through which a node, or anything computed from it, may be read out of the model's sight. */
export function unseenReadsOf(data: Data): Use[] {
  return [...descendantsOf(data)].flatMap(escapesOf);
}

/** Every place at which a node is, or may be, read. */
export function readsOf(data: Data): Place[] {
  return [...jobsOver(data), ...unseenReadsOf(data)];
}

/** Whether some run reaches one place and then the other. Two unrelated conditions may never hold together. */
export function leadsTo(earlier: Place, later: Place): boolean {
  if (earlier.order >= later.order || bodyOf(earlier) !== bodyOf(later) || areExclusive(earlier, later)) return false;
  const [first, second] = [regionsBetween(later, earlier), regionsBetween(earlier, later)];
  if ([...first, ...second].some((region) => region.kind === 'closure' && region.runs === 'unknown')) return false;
  return [first, second].some((regions) => regions.every(({ kind }) => kind !== 'branch'));
}

/** Whether the code asks how a node is stored, as a guard or to show it. */
export function isLevelInspected(data: Data): boolean {
  return allUses(data).some(
    (use) => use.kind === 'receiver' && hasTrait(use.call.api, 'inspects') && /storageLevel$/i.test(use.call.name.text),
  );
}

/** An RDD that is persisted by a statement of its own and given no name, so nothing can read it. A Dataset keeps its `rdd`. */
export function isPersistedAndDropped({ kind, variables, uses, field, call }: Value): boolean {
  return (
    kind === 'rdd' &&
    call?.api?.receiver !== 'dataset' &&
    variables.length === 0 &&
    !field &&
    uses.some((use) => use.kind === 'discarded') &&
    uses.every((use) => use.kind === 'discarded' || (use.kind === 'receiver' && hasTrait(use.call.api, 'persists')))
  );
}
