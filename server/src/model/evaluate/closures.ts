import { contains } from '../../source/span';
import type { Closure } from '../regions';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';

type Shape = Pick<Closure, 'node' | 'runs' | 'call' | 'callee'>;

/** Evaluates `action` as the inside of a closure. `parameters` makes what it is given, in its region. */
export function inClosure(
  run: Evaluation,
  { node, runs, call, callee }: Shape,
  parameters: () => Value[],
  action: (given: readonly Value[]) => Value,
): Closure {
  const given: Value[] = [];
  const closure: Closure = {
    kind: 'closure',
    parent: run.region,
    node,
    runs,
    call,
    callee,
    parameters: given,
    calls: [],
    references: [],
    result: undefined,
    notes: undefined,
  };
  const [firstCall, firstReference] = [run.calls.length, run.references.length];
  run.closures.push(closure);
  closure.result = run.inRegion(closure, () => {
    given.push(...parameters());
    return action(given);
  });
  // Helpers first needed here were evaluated meanwhile, but are written elsewhere.
  closure.calls = run.calls.slice(firstCall).filter(({ name }) => contains(node, name));
  closure.references = run.references.slice(firstReference).filter(({ name }) => contains(node, name));
  return closure;
}
