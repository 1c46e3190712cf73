import type { Annotated } from '../source/memo';
import type { RunsOn } from '../spark/api/method';
import type { ClassDefinition, Expression, Node } from '../syntax/tree';
import type { Call, Callee, Reference, Variable } from './facts';
import type { Value } from './values';

/** Where and when something happens. Within one body, a smaller order is evaluated first. */
export interface Place {
  readonly region: Region;
  readonly order: number;
}

interface RegionBase extends Annotated {
  /** The region around it in the source. */
  readonly parent: Region | undefined;
  readonly node: Node;
}

/** Code that runs as a unit, and is evaluated once, whoever calls it. */
export interface Body extends RegionBase {
  readonly kind: 'body';
  /** `class` is the constructor of a class or object; `function` is a function literal that is not an argument. */
  readonly form: 'file' | 'class' | 'method' | 'function' | 'lazy';
  readonly name: string;
  /** The nearest class around it, or the class itself. */
  readonly owner: EnclosingClass | undefined;
  readonly hasSyntaxError: boolean;
  readonly parameters: Value[];
  /** Its own, closures included, nested bodies not. */
  readonly calls: Call[];
  readonly references: Reference[];
  /** Calls to it from this file. */
  readonly callers: Call[];
  /** Variables of other bodies that it, or anything it calls, assigns. */
  readonly outerWrites: Set<Variable>;
  result: Value | undefined;
}

export interface EnclosingClass {
  readonly definition: ClassDefinition;
  readonly qualifiedName: string;
  /** An object that no class or method encloses. */
  readonly isStatic: boolean;
  readonly outer: EnclosingClass | undefined;
}

/** What must hold for an arm to run: `subject == value`, or its negation. Both are source text. */
export interface Test {
  readonly subject: string;
  readonly value: string;
  readonly holds: boolean;
}

/** One arm of a choice. Arms with the same `node` exclude each other. */
export interface Branch extends RegionBase {
  readonly kind: 'branch';
  /** `fallback` is a lazy argument, as of `getOrElse`. */
  readonly form: 'if' | 'case' | 'catch' | 'fallback';
  readonly arm: Expression;
  readonly test: Test | undefined;
  /** It ends by returning, throwing or exiting. */
  readonly exits: boolean;
}

export interface Loop extends RegionBase {
  readonly kind: 'loop';
  /** `each` is `foreach`, `map` and their kin on a local collection; `fold` includes `reduce`. */
  readonly form: 'for' | 'while' | 'each' | 'fold' | 'batch';
  readonly call: Call | undefined;
  /** The collection, iterator or stream that it walks. */
  over: Value | undefined;
  maxRounds: number | undefined;
  /** The variables that it assigns and a fold's accumulator, each as it is at the top of a round. */
  readonly carried: Value[];
}

/** A function argument, or a block given to a method that may run it at any time. */
export interface Closure extends RegionBase {
  readonly kind: 'closure';
  /** `element` is a local collection's function, and `inline` runs at most once, on the spot. */
  readonly runs: RunsOn | 'element' | 'inline' | 'unknown';
  /** Absent for a method that Spark calls back, such as `ForeachWriter.process`. */
  readonly call: Call | undefined;
  readonly parameters: readonly Value[];
  /** Set when a named function or method was passed instead of a literal. */
  readonly callee: Callee | undefined;
  /** Everything written inside it. */
  calls: readonly Call[];
  references: readonly Reference[];
  result: Value | undefined;
}

export type Region = Body | Branch | Loop | Closure;

/** The regions around a place, innermost first, as far as its body and with it. */
export function regionsOf(place: Pick<Place, 'region'>): Region[] {
  const regions: Region[] = [];
  for (let region: Region | undefined = place.region; region; region = region.parent) {
    regions.push(region);
    if (region.kind === 'body') break;
  }
  return regions;
}

export function bodyOf(place: Pick<Place, 'region'>): Body {
  let region = place.region;
  while (region.kind !== 'body') {
    if (!region.parent) throw new Error('a region lies outside the file');
    region = region.parent;
  }
  return region;
}

/** Also through nested bodies. */
export function isInside(place: Pick<Place, 'region'>, outer: Region): boolean {
  for (let region: Region | undefined = place.region; region; region = region.parent) {
    if (region === outer) return true;
  }
  return false;
}

/** The regions around `inner`, within its body, that are not around `outer`. Innermost first. */
export function regionsBetween(outer: Place, inner: Place): Region[] {
  const between: Region[] = [];
  let region: Region | undefined = inner.region;
  for (; region && region.kind !== 'body' && !isInside(outer, region); region = region.parent) between.push(region);
  return between;
}

export function loopsOf(place: Place): Loop[] {
  return regionsOf(place).filter((region) => region.kind === 'loop');
}

/** The loops that repeat `inner` but not `outer`. */
export function loopsBetween(outer: Place, inner: Place): Loop[] {
  return regionsBetween(outer, inner).filter((region) => region.kind === 'loop');
}

/** The most times that some nested loops run their innermost body; Infinity when unknown. */
export function roundsOf(loops: readonly Loop[]): number {
  return loops.some((loop) => loop.maxRounds === 0)
    ? 0
    : loops.reduce((rounds, loop) => rounds * (loop.maxRounds ?? Infinity), 1);
}

function contradict(a: Test | undefined, b: Test | undefined): boolean {
  if (!a || !b || a.subject !== b.subject) return false;
  return a.value === b.value ? a.holds !== b.holds : a.holds && b.holds;
}

/** No single pass through the code reaches both places. */
export function areExclusive(a: Place, b: Place): boolean {
  const [first, second] = a.order <= b.order ? [a, b] : [b, a];
  const firstArms = regionsBetween(second, first).filter((region) => region.kind === 'branch');
  const secondArms = regionsBetween(first, second).filter((region) => region.kind === 'branch');
  return firstArms.some(
    (arm) => arm.exits || secondArms.some((other) => other.node === arm.node || contradict(arm.test, other.test)),
  );
}

/** Whenever `later` is reached, `earlier` has happened. */
export function alwaysPrecedes(earlier: Place, later: Place): boolean {
  return (
    earlier.order < later.order && bodyOf(earlier) === bodyOf(later) && regionsBetween(later, earlier).length === 0
  );
}
