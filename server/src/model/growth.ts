import { flatMapped } from '../source/lists';
import { Notes } from '../source/memo';
import type { Node } from '../syntax/tree';
import { argumentFor } from './bounds';
import type { Assignment, Call } from './facts';
import { reachable } from './flow';
import { ancestorsOf } from './lineage';
import type { Model } from './model';
import { bodyOf, isInside, loopsOf, regionsOf } from './regions';
import type { Body, Loop, Place } from './regions';
import { mostRecursions, mostRoundsOf } from './rounds';
import { hasTrait, isData } from './values';
import type { Data } from './values';

/** Data that is rebuilt from itself, round after round. */
export interface Growth {
  /** What it is at the top of a round, and at the end. */
  readonly start: Data;
  readonly next: Data;
  /** The code of one round: a loop, a method that calls itself, or one that a loop calls. */
  readonly round: Loop | Body;
  /** The call that runs a method again. */
  readonly repeater: Call | undefined;
  /** Every node between `start` and `next`, and both of them. */
  readonly cycle: ReadonlySet<Data>;
  /** The nodes of the cycle that add work, in order. */
  readonly steps: readonly Data[];
  /** The most times that a step is added. Infinity when unknown. */
  readonly rounds: number;
}

function cycleOf(start: Data, next: Data, round: Loop | Body): Set<Data> {
  const laterRound = (data: Data): Data[] => (data !== start && isData(data.next) ? [data.next] : []);
  const sourcesOf = (data: Data): Data[] =>
    data === start ? [] : [...data.parents, ...laterRound(data)].filter((each) => isInside(each, round));
  const behind = reachable([next], sourcesOf);
  if (!behind.has(start)) return new Set();
  const followers = new Map<Data, Data[]>([...behind].map((data) => [data, []]));
  for (const data of behind) for (const source of sourcesOf(data)) followers.get(source)?.push(data);
  return reachable([start], (data) => followers.get(data) ?? []);
}

function addsWork(data: Data): boolean {
  return data.origin !== 'merge' && data.origin !== 'carried' && !hasTrait(data.step, 'relabels');
}

function growthOf(start: Data, next: Data, round: Loop | Body, repeater?: Call, repeats = 1): Growth[] {
  if (start.kind === 'dstream') return [];
  const cycle = cycleOf(start, next, round);
  const steps = [...cycle].filter((data) => data !== start && addsWork(data)).sort((a, b) => a.order - b.order);
  const timesAdded = (step: Data): number =>
    mostRoundsOf(loopsOf(step).filter((loop) => isInside({ region: loop }, round) && carries(loop, cycle)));
  const rounds = repeats * steps.reduce((most, step) => Math.max(most, timesAdded(step)), 0);
  return steps.length === 0 ? [] : [{ start, next, round, repeater, cycle, steps, rounds }];
}

function carries(loop: Loop, cycle: ReadonlySet<Data>): boolean {
  return loop.carried.some((carried) => isData(carried) && cycle.has(carried));
}

function isTailOf(body: Body, node: Node): boolean {
  let inner = node;
  for (let outer = node.parent; outer && outer !== body.node; inner = outer, outer = outer.parent) {
    if (outer.kind === 'return') return true;
    const passesOn =
      (outer.kind === 'block' && outer.statements.at(-1) === inner) ||
      (outer.kind === 'if' && outer.condition !== inner) ||
      (outer.kind === 'match' && outer.subject !== inner);
    if (!passesOn) return false;
  }
  return true;
}

function growthsByRecursion(body: Body): Growth[] {
  const recursions = body.callers.filter((call) => bodyOf(call) === body && isTailOf(body, call.node));
  return recursions.flatMap((call) =>
    body.parameters.filter(isData).flatMap((parameter) => {
      const next = argumentFor(call, parameter);
      return isData(next) ? growthOf(parameter, next, body, call, mostRecursions(call)) : [];
    }),
  );
}

/** A method rebuilds a `var` from outside it, and a loop calls the method. */
function growthsByHelper(assignment: Assignment): Growth[] {
  const { variable, value } = assignment;
  const body = bodyOf(assignment);
  if (!isData(value) || bodyOf(variable) === body) return [];
  const start = [...ancestorsOf(value)].find(
    (data) => data.region === body && data.variables[0] === variable && data.origin === 'external',
  );
  const loopsAround = (call: Call): Loop[] => loopsOf(call).filter((loop) => !isInside(variable, loop));
  const isOnOwnObject = (call: Call): boolean => call.receiver?.kind !== 'instance';
  const caller = body.callers.find((call) => isOnOwnObject(call) && loopsAround(call).length > 0);
  const isResetElsewhere = variable.assignments.some(
    (other) =>
      bodyOf(other) !== body && caller !== undefined && loopsAround(caller).some((loop) => isInside(other, loop)),
  );
  return start && caller && !isResetElsewhere
    ? growthOf(start, value, body, caller, mostRoundsOf(loopsAround(caller)))
    : [];
}

const growthsByModel = new Notes<Model, readonly Growth[]>();

/** An inner loop's come before those of the loop around it. */
export function growthsOf(model: Model): readonly Growth[] {
  const known = growthsByModel.get(model);
  if (known) return known;
  const depthOf = (loop: Loop): number => regionsOf({ region: loop }).length;
  const growths = [
    ...model.loops
      .filter((loop) => loop.carried.some(isData))
      .sort((a, b) => depthOf(b) - depthOf(a))
      .flatMap((loop) =>
        loop.carried.filter(isData).flatMap((start) => (isData(start.next) ? growthOf(start, start.next, loop) : [])),
      ),
    ...flatMapped(model.bodies, growthsByRecursion),
    ...model.assignments.flatMap(growthsByHelper),
  ];
  growthsByModel.set(model, growths);
  return growths;
}

/** Nested loops, and variables that feed each other, grow one lineage. This keeps the first growth of each. */
export function withoutOverlaps(growths: readonly Growth[]): Growth[] {
  const taken = new Set<Data>();
  return growths.filter(({ steps }) => {
    const isNew = steps.every((step) => !taken.has(step));
    for (const step of steps) taken.add(step);
    return isNew;
  });
}

/** The loop that repeats a growth, unless it is a recursion. */
export function loopOf({ round, repeater }: Growth): Loop | undefined {
  if (round.kind === 'loop') return round;
  return repeater && !isInside(repeater, round) ? loopsOf(repeater)[0] : undefined;
}

export function isInRound(place: Place, growth: Growth): boolean {
  const loop = loopOf(growth);
  return isInside(place, growth.round) || (loop !== undefined && isInside(place, loop));
}

/** The assignments that hand a round's work to the next round. */
export function assignmentsOf({ start, round, cycle }: Growth): Assignment[] {
  const variable = start.variables[0];
  return (variable?.assignments ?? []).filter(
    (each) => isInside(each, round) && isData(each.value) && each.value !== start && cycle.has(each.value),
  );
}
