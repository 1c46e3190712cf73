import type { Node } from '../../../syntax/tree';
import type { Call } from '../../facts';
import { ingredientsOf } from '../../flow';
import type { Model } from '../../model';
import { regionsOf } from '../../regions';

const NAMES_THE_VERSION = /spark_?(?:major|minor)?_?version|\.version\b|\bis\w*Spark_?\d/i;

function nameOf(node: Node): string {
  return node.kind === 'name' ? node.name : node.kind === 'call' ? `.${node.name.text}` : '';
}

function asksForVersion(model: Model, test: Node): boolean {
  const value = model.valueOf(test);
  const names = value ? [...ingredientsOf(value)].map(({ node }) => nameOf(node)) : [];
  return [model.textOf(test), ...names].some((text) => NAMES_THE_VERSION.test(text));
}

/** Under a test of Spark's version, a call may be meant for another release than the one that it is judged by. */
export function dependsOnSparkVersion(model: Model, call: Call): boolean {
  return regionsOf(call).some(({ kind, node }) => {
    const test = node.kind === 'if' ? node.condition : node.kind === 'match' ? node.subject : undefined;
    return kind === 'branch' && test !== undefined && asksForVersion(model, test);
  });
}
