import type { Variable } from '../../model/facts';
import type { Model } from '../../model/model';
import type { Data } from '../../model/values';
import { contains } from '../../source/span';
import type { Expression, Identifier, Node } from '../../syntax/tree';
import { ancestors } from '../../syntax/walk';
import { siblingsOf } from '../edits/statements';

/** Where a node first gets a name. */
export interface Binding {
  readonly variable: Variable;
  readonly name: Identifier;
  /** What stands after the `=`, where the name takes all of it. */
  readonly expression: Expression | undefined;
  /** The definition, assignment, branch or loop after which the name holds the node. */
  readonly statement: Node | undefined;
}

export function bindingOf(data: Data): Binding | undefined {
  const variable = data.variables.find(({ name }) => !name.text.startsWith('_$'));
  if (!variable) return undefined;
  const { name, definition } = variable;
  if (variable.value === data) {
    const expression = definition?.pattern.kind === 'binding' ? definition.value : undefined;
    return { variable, name, expression, statement: definition };
  }
  const assignment = variable.assignments.find(({ value }) => value === data);
  if (!assignment) return { variable, name, expression: undefined, statement: data.node };
  const { node, target } = assignment;
  return { variable, name: target, expression: node.kind === 'assign' ? node.value : undefined, statement: node };
}

/** Whether a name still means the same node as far as an offset. */
export function holdsUntil({ variable, statement }: Binding, offset: number): boolean {
  return variable.assignments.every(({ node }) => node.start < (statement?.end ?? 0) || node.start > offset);
}

/** The statements that a name is in sight of from its binding on: its own block, or its function's. */
export function scopeOf({ statement, name }: Binding, data: Data): readonly Node[] | undefined {
  if (statement) return siblingsOf(statement);
  const holder = [data.node, ...ancestors(data.node)].find(
    (node) => (node.kind === 'function' || node.kind === 'def') && contains(node, name),
  );
  const body = holder?.kind === 'function' || holder?.kind === 'def' ? holder.body : undefined;
  return body?.kind === 'block' ? body.statements : undefined;
}

export function nameText(model: Model, { name }: Binding): string {
  const text = model.textOf(name);
  return model.file.text[name.start - 1] === '`' ? `\`${text}\`` : text;
}
