import { executorRunning } from '../../model/captures';
import { executorClosureOf, hasExecutorCode } from '../../model/execution';
import type { Assignment, Reference, Variable } from '../../model/facts';
import type { Model } from '../../model/model';
import { changesCollection, isChangeableOrAtomic, readsOf } from '../../model/mutation';
import { alwaysPrecedes, areExclusive, bodyOf, isInside, loopsOf } from '../../model/regions';
import type { Closure, Place } from '../../model/regions';
import type { Identifier } from '../../syntax/tree';
import { isAtLeast } from '../../spark/version';
import { defineRule } from '../rule';
import { closurePlace } from './closure-place';
import { useAccumulator } from './use-accumulator';

interface Change extends Place {
  readonly name: Identifier;
}

/** With an unknown type, `total += 1` may be an old-style accumulator's. */
function isPlainAssignment({ operator, previous }: Assignment): boolean {
  return operator === '=' || previous.kind === 'scalar' || previous.kind === 'collection';
}

function mayChange({ assignments, references }: Variable): boolean {
  return assignments.length > 0 || references.some(({ value }) => value !== undefined && isChangeableOrAtomic(value));
}

function changesOf(model: Model, variable: Variable): Change[] {
  const assigned = variable.assignments
    .filter(isPlainAssignment)
    .map(({ region, order, target }) => ({ region, order, name: target }));
  return [...assigned, ...variable.references.filter((reference) => changesCollection(model, reference))].sort(
    (a, b) => a.name.start - b.name.start,
  );
}

/** A read on the driver that would see the change, if it were made there. */
function laterRead(model: Model, variable: Variable, closure: Closure): Reference | undefined {
  const { call } = closure;
  if (!call) return undefined;
  const comesAfter = (place: Place): boolean => {
    if (bodyOf(place) !== bodyOf(call) || executorClosureOf(place) || areExclusive(call, place)) return false;
    const isReset = variable.assignments.some(
      (reset) => reset.operator === '=' && reset.order > call.order && alwaysPrecedes(reset, place),
    );
    return place.order > call.order
      ? !isReset
      : loopsOf(place).some((loop) => isInside(call, loop) && !isInside(variable, loop));
  };
  return readsOf(model, variable).find(
    (read) => comesAfter(read) || (!executorRunning(read) && bodyOf(read).callers.some(comesAfter)),
  );
}

export const driverMutation = defineRule({
  id: 'driver-mutation',
  group: 'correctness',
  summary: 'Executor code changes a variable or collection of the driver, which never sees the change.',
  fix: 'unsafe',
  check({ model, sparkVersion, report }) {
    if (!hasExecutorCode(model)) return;
    for (const variable of model.variables.filter(mayChange)) {
      const reported = new Set<Closure>();
      for (const change of changesOf(model, variable)) {
        const closure = executorRunning(change);
        const own = executorClosureOf(change) ?? bodyOf(change);
        if (!closure || reported.has(closure) || isInside(variable, closure) || isInside(variable, own)) continue;
        // A helper that is reached on some other instance changes that instance's field.
        if (variable.owner && !variable.owner.isStatic && own !== closure) continue;
        const read = laterRead(model, variable, closure);
        if (!read) continue;
        reported.add(closure);
        const label = `\`${variable.name.text}\``;
        const isNumber = variable.type !== undefined && /^(?:Int|Long|Double)$/.test(variable.type.name);
        report({
          at: change.name,
          message: `Executors change their own copies of ${label}, so the driver never sees this. ${isNumber ? 'Use an accumulator, or `reduce`.' : 'Return the values from the job, with `collect` or an aggregation.'}`,
          related: [closurePlace(closure), { at: read.name, message: `The driver reads its own ${label} here.` }],
          fixes: [isAtLeast(sparkVersion, 2) ? useAccumulator(model, variable) : undefined],
        });
      }
    }
  },
});
