import { contains } from '../source/span';
import type { Span } from '../source/span';
import type { Node } from '../syntax/tree';
import { executorCallerOf, executorClosureOf } from './execution';
import type { Call, Reference } from './facts';
import type { Model } from './model';
import { bodyOf, regionsOf } from './regions';
import type { Body, Closure, Place } from './regions';
import type { Value } from './values';

/** Something from outside that a closure takes along to the executors. */
export interface Capture {
  readonly reference: Reference;
  /** The name in the closure that leads to it, which differs when a local function lies between. */
  readonly entry: Span;
}

/** The outermost closures that Spark serializes. */
export function shippedClosures(model: Model): Closure[] {
  return model.closures.filter((closure) => closure.call && executorClosureOf({ region: closure }) === closure);
}

/** A local method or function value becomes part of whatever uses it. */
function localFunctionBehind({ variable, value, callee, through }: Reference): Body | undefined {
  const body = variable ? value?.callee?.body : callee?.body;
  return through || body?.node.parent?.kind === 'class' ? undefined : body;
}

export function capturesOf(model: Model, closure: Closure): Capture[] {
  const captures: Capture[] = [];
  const visited = new Set<Body>();
  const visitBody = (body: Body | undefined, entry: Span): void => {
    if (!body || visited.has(body) || contains(closure.node, body.node)) return;
    visited.add(body);
    const references = model.references.filter((reference) => contains(body.node, reference.name));
    visit(references, body.node, entry);
  };
  const visit = (references: readonly Reference[], within: Node, outerEntry?: Span): void => {
    for (const reference of references) {
      const { variable, through, name } = reference;
      const entry = outerEntry ?? name;
      const declaration = through?.definition ?? variable?.name;
      if (through?.isStatic || (!through && variable?.owner) || (declaration && contains(within, declaration)))
        continue;
      if (through ?? variable) captures.push({ reference, entry });
      visitBody(localFunctionBehind(reference), entry);
    }
  };
  visit(closure.references, closure.node);
  if (closure.callee?.body?.form === 'function') visitBody(closure.callee.body, closure.node);
  return captures;
}

/** The executor closure that runs a place, written around it or reaching it through this file's helpers. */
export function executorRunning(place: Pick<Place, 'region'>): Closure | undefined {
  const around = executorClosureOf(place);
  if (around) return around;
  const body = bodyOf(place);
  // An object's constructor and a lazy value run once, wherever they are first needed.
  const caller = body.form === 'method' || body.form === 'function' ? executorCallerOf(body) : undefined;
  return caller && executorClosureOf(caller);
}

/** A value that is read by name: a bare one, or a member of an object. */
export interface Mention extends Place {
  readonly name: Reference['name'];
  readonly node: Node;
  readonly value: Value;
  readonly variable: Reference['variable'];
}

function isSelection(call: Call): boolean {
  return call.result.field !== undefined && call.result.field.name === call.name.text && !call.api && !call.callee;
}

export function mentionsOf(model: Model, isWanted: (value: Value) => boolean): Mention[] {
  const bare = model.references.filter(
    (reference): reference is Reference & Mention => reference.value !== undefined && isWanted(reference.value),
  );
  const selections = model.allCalls.filter((call) => isWanted(call.result) && isSelection(call));
  return [...bare, ...selections.map((call) => ({ ...call, value: call.result, variable: undefined }))];
}

/** In a helper, code under a condition may be meant for the driver's calls alone. */
export function isConditionalInHelper(place: Place): boolean {
  return !executorClosureOf(place) && regionsOf(place).some((region) => region.kind === 'branch');
}
