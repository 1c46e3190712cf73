import { contains, type Span } from '../../source/span';
import type { Call, Reference } from '../facts';
import type { Closure } from '../regions';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';

type Shape = Pick<Closure, 'node' | 'runs' | 'call' | 'callee'>;

/** Helpers that a closure was first to need were evaluated meanwhile, but are written elsewhere. */
function copyWrittenIn<Fact extends Call | Reference>(
  closure: Span,
  facts: readonly Fact[],
  first: number,
  into: Fact[],
): void {
  for (let index = first; index < facts.length; index++) {
    const fact = facts[index] as Fact;
    if (contains(closure, fact.name)) into.push(fact);
  }
}

/** Evaluates `action` as the inside of a closure. `parameters` makes what it is given, in its region. */
export function inClosure(
  run: Evaluation,
  { node, runs, call, callee }: Shape,
  parameters: () => Value[],
  action: (given: readonly Value[]) => Value,
): Closure {
  const given: Value[] = [];
  const calls: Call[] = [];
  const references: Reference[] = [];
  const closure: Closure = {
    kind: 'closure',
    parent: run.region,
    node,
    runs,
    call,
    callee,
    parameters: given,
    calls,
    references,
    result: undefined,
    notes: undefined,
  };
  const firstCall = run.calls.length;
  const firstReference = run.references.length;
  run.closures.push(closure);
  closure.result = run.inRegion(closure, () => {
    given.push(...parameters());
    return action(given);
  });
  copyWrittenIn(node, run.calls, firstCall, calls);
  copyWrittenIn(node, run.references, firstReference, references);
  return closure;
}
