import type { Variable } from '../../model/facts';
import type { Model } from '../../model/model';
import { contains } from '../../source/span';
import type { Node } from '../../syntax/tree';

/** How to get from each kind of value to its SparkContext, best first. */
const ROUTES: ReadonlyMap<string, string> = new Map([
  ['context', ''],
  ['session', '.sparkContext'],
  ['streamingContext', '.sparkContext'],
  ['rdd', '.sparkContext'],
  ['dataset', '.sparkSession.sparkContext'],
  ['dstream', '.context.sparkContext'],
]);

/** Whether a variable's name can be written at a node. Names bound by patterns are not looked for. */
function isInSight({ definition, form, region, name }: Variable, at: Node): boolean {
  const scope = definition ? definition.parent : form === 'pattern' ? undefined : region.node;
  return scope !== undefined && contains(scope, at) && (definition ?? name).end <= at.start;
}

/** An expression that gives the SparkContext just before a node. */
export function contextTextAt(model: Model, at: Node): string | undefined {
  const isOnly = (variable: Variable): boolean =>
    !model.variables.some(
      (other) =>
        other !== variable &&
        other.name.text === variable.name.text &&
        other.name.start > variable.name.start &&
        contains(other.region.node, at) &&
        other.name.end <= at.start,
    );
  const usable = model.variables.filter((variable) => {
    const { value, name, isMutable, modifiers } = variable;
    return (
      value &&
      ROUTES.has(value.kind) &&
      !isMutable &&
      !modifiers.includes('=>') &&
      /^[A-Za-z]\w*$/.test(name.text) &&
      isInSight(variable, at) &&
      isOnly(variable)
    );
  });
  const ambients = model.references.filter(({ value, variable, name, region }) => {
    const isSameClass = region.kind === 'body' && contains(region.node, at);
    return (
      value?.origin === 'ambient' &&
      !variable &&
      isSameClass &&
      !model.variables.some((each) => each.name.text === name.text)
    );
  });
  const candidates = [...usable, ...ambients];
  for (const [kind, route] of ROUTES) {
    const found = candidates.findLast(({ value }) => value?.kind === kind);
    if (found) return found.name.text + route;
  }
  return undefined;
}
