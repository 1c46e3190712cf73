import { contains } from '../source/span';
import { isConfiguringMethod } from '../spark/libraries';
import type { Node } from '../syntax/tree';
import { ancestors } from '../syntax/walk';
import type { Call, Reference, Variable } from './facts';
import { allUses } from './flow';
import { bodyOf, isInside } from './regions';
import type { Region } from './regions';
import type { Value } from './values';

/** The calls written inside a node that stands in a region. */
export function callsIn(region: Region, node: Node = region.node): Call[] {
  return bodyOf({ region }).calls.filter((call) => contains(node, call.name));
}

export function referencesIn(region: Region, node: Node = region.node): Reference[] {
  return bodyOf({ region }).references.filter((reference) => contains(node, reference.name));
}

/** Whether an outer variable may hold something else each time that a region runs. */
function changesWithin(region: Region, variable: Variable): boolean {
  return variable.value?.kind === 'iterator' || variable.assignments.some((assignment) => isInside(assignment, region));
}

/** The statements that change a local object before `user` gets it, as `properties.put(…)` does. */
function changesBefore(variable: Variable, user: Node): Node[] {
  const block = variable.definition?.parent;
  if (variable.value?.kind === 'scalar') return [];
  return variable.references.flatMap(({ node }) => {
    const statement = [...ancestors(node)].find((outer) => outer.parent === block);
    return statement && statement.kind !== 'val' && statement.end <= user.start ? [statement] : [];
  });
}

/**
 * The statements of a region that an expression in it needs, in order. Nothing if the expression may give something else
 * each time that the region runs, as it does when it reads the record. `own` is a variable that is accounted for.
 */
export function invariantSetUp(region: Region, expression: Node, own?: Variable): Node[] | undefined {
  const needed = new Set([expression]);
  for (const node of needed) {
    for (const { variable, callee } of referencesIn(region, node)) {
      if (callee?.body && callee.body !== region && isInside({ region: callee.body }, region)) return undefined;
      if (!variable || variable === own) continue;
      // A placeholder is declared where it is used.
      const isGiven = variable.form === 'parameter' && variable.region === region;
      if (!isGiven && contains(node, variable.name)) continue;
      if (!isInside(variable, region)) {
        if (changesWithin(region, variable)) return undefined;
        continue;
      }
      if (!variable.definition || variable.assignments.length > 0) return undefined;
      for (const statement of [variable.definition, ...changesBefore(variable, expression)]) needed.add(statement);
    }
  }
  needed.delete(expression);
  return [...needed].sort((a, b) => a.start - b.start);
}

/** The calls that prepare a client, a mapper or a formatter for use, such as `connect` and `setTimeZone`. */
export function configuringCallsOn(value: Value): Call[] {
  return allUses(value).flatMap((use) =>
    use.kind === 'receiver' && isConfiguringMethod(use.call.name.text) ? [use.call] : [],
  );
}
