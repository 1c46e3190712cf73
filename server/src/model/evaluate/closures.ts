import { contains } from '../../source/span';
import type { Closure } from '../regions';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';

type Shape = Pick<Closure, 'node' | 'runs' | 'call' | 'callee'>;

/** Evaluates `action` as the inside of a closure. `parameters` makes what it is given, in its region. */
export function inClosure(
  run: Evaluation,
  shape: Shape,
  parameters: () => Value[],
  action: (given: readonly Value[]) => Value,
): Closure {
  const given: Value[] = [];
  const closure: Closure = {
    kind: 'closure',
    parent: run.region,
    ...shape,
    parameters: given,
    calls: [],
    references: [],
    result: undefined,
  };
  const [firstCall, firstReference] = [run.calls.length, run.references.length];
  run.closures.push(closure);
  closure.result = run.inRegion(closure, () => {
    given.push(...parameters());
    return action(given);
  });
  // Helpers first needed here were evaluated meanwhile, but are written elsewhere.
  closure.calls = run.calls.slice(firstCall).filter((call) => contains(shape.node, call.name));
  closure.references = run.references.slice(firstReference).filter((reference) => contains(shape.node, reference.name));
  return closure;
}
