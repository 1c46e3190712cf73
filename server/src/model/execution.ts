import type { Call } from './facts';
import type { Model } from './model';
import { bodyOf, regionsOf } from './regions';
import type { Body, Closure, Loop, Place, Region } from './regions';
import type { Value } from './values';

export function isExecutorClosure(region: Region): region is Closure {
  return (
    region.kind === 'closure' && (region.runs === 'record' || region.runs === 'partition' || region.runs === 'merge')
  );
}

/** Without executor code, most rules about closures have nothing to look at. */
export function hasExecutorCode(model: Model): boolean {
  return model.closures.some(isExecutorClosure);
}

/** Without this, no rule about code has anything to look at. */
export function doesSparkWork(model: Model): boolean {
  return model.apiCalls.length > 0 || model.data.length > 0 || hasExecutorCode(model);
}

/** The outermost closure around a place that Spark ships to tasks. */
export function executorClosureOf(place: Pick<Place, 'region'>): Closure | undefined {
  let outermost: Closure | undefined;
  for (let region: Region | undefined = place.region; region; region = region.parent) {
    if (isExecutorClosure(region)) outermost = region;
  }
  return outermost;
}

/** The call in executor code through which this file reaches a body, perhaps by way of other helpers. */
export function executorCallerOf(body: Body): Call | undefined {
  const reached = new Set([body]);
  for (const current of reached) {
    for (const caller of current.callers) {
      if (executorClosureOf(caller)) return caller;
      reached.add(bodyOf(caller));
    }
  }
  return undefined;
}

/** The partition closure whose records a value holds, as its iterator, a view or a copy of it. */
export function partitionOf(value: Value | undefined): Closure | undefined {
  const root = value?.elementsOf ?? value;
  if (root?.kind !== 'iterator') return undefined;
  return regionsOf(root).find(
    (region): region is Closure =>
      region.kind === 'closure' && region.runs === 'partition' && region.parameters.includes(root),
  );
}

/** As `partitionOf`, also for the parameter of a helper in this file that is handed a partition. */
export function partitionBehind(value: Value | undefined, depth = 4): Closure | undefined {
  const root = value?.elementsOf ?? value;
  if (root?.origin !== 'parameter' || depth === 0) return partitionOf(root);
  const body = bodyOf(root);
  const index = body.parameters.indexOf(root);
  const given = body.callers.map((caller) => partitionBehind(caller.args[index]?.value, depth - 1));
  return partitionOf(root) ?? given.find((closure) => closure !== undefined);
}

/** It runs before its call returns, as does the block of a helper in this file that retries or times it. */
export function runsWithItsCall({ runs, call, node }: Closure): boolean {
  if (runs !== 'unknown') return runs === 'element' || runs === 'inline';
  const parameter = call?.callee?.body?.parameters[call.args.findIndex((argument) => argument.node === node)];
  if (!parameter || parameter.uses.some(({ kind }) => kind === 'stored')) return false;
  const isCertain = (region: Region): boolean =>
    region.kind === 'loop' || region === parameter.region || (region.kind === 'closure' && region.runs === 'inline');
  return parameter.variables[0]?.references.some((reference) => regionsOf(reference).every(isCertain)) === true;
}

/** The closure or loop that runs a place once for each record. A callback of unknown timing in between hides it. */
export function recordRegionOf(place: Pick<Place, 'region'>): Closure | Loop | undefined {
  for (const region of regionsOf(place)) {
    // A local lazy value is made anew each time that its block runs.
    if (region.kind === 'body' && region.form === 'lazy' && region.parent)
      return recordRegionOf({ region: region.parent });
    if (region.kind === 'loop' && partitionOf(region.over)) return region;
    if (region.kind !== 'closure') continue;
    if (region.runs === 'record' || region.runs === 'merge') return region;
    if (!runsWithItsCall(region)) return undefined;
  }
  return undefined;
}
