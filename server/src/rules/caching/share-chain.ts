import type { Model } from '../../model/model';
import { bodyOf, loopsOf } from '../../model/regions';
import type { Data } from '../../model/values';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import { appendCall, takesSuffix } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { freshName } from '../edits/names';
import { insertBefore, statementOf } from '../edits/statements';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { bindingOf, nameText } from './bindings';

interface Shared {
  readonly name: string;
  readonly edits: readonly Edit[];
}

function underItsName(model: Model, original: Data): Shared | undefined {
  const binding = bindingOf(original);
  if (!binding?.expression || binding.variable.isMutable) return undefined;
  const isShadowed = model.variables.some(
    (other) =>
      other !== binding.variable && other.name.text === binding.name.text && bodyOf(other) === bodyOf(original),
  );
  const edits = original.marks.length > 0 ? [] : appendCall(model, binding.expression, 'cache()');
  return isShadowed ? undefined : { name: nameText(model, binding), edits };
}

function underNewName(model: Model, { node, marks }: Data): Shared | undefined {
  const statement = statementOf(node);
  const usesInnerName = model.references.some(
    ({ name, variable }) =>
      contains(node, name) &&
      variable !== undefined &&
      contains(statement, variable.name) &&
      !contains(node, variable.name),
  );
  if (usesInnerName || marks.length > 0 || node.kind !== 'call' || commentsIn(model, node).length > 0) return undefined;
  const name = freshName(model, 'shared', 'common');
  const text = takesSuffix({ ...node, outer: undefined }) ? model.textOf(node) : `(${model.textOf(node)})`;
  const definition = insertBefore(model, statement, `val ${name} = ${text}.cache()`);
  if (!definition) return undefined;
  // Two edits cannot start at the same place.
  const edits =
    definition.start === node.start ? [replace(node, definition.text + name)] : [definition, replace(node, name)];
  return { name, edits };
}

/** Gives the first chain a name and a cache, and puts that name in place of the second, which starts at `start`. */
export function shareChain(model: Model, original: Data, copy: Data, start: Data): Fix | undefined {
  const statement = statementOf(original.node);
  const isInSight = statement.parent !== undefined && statement.kind !== 'def' && contains(statement.parent, copy.node);
  const isOneExpression = contains(copy.node, start.node) && commentsIn(model, copy.node).length === 0;
  if (!isInSight || !isOneExpression || loopsOf(original).length > 0 || copy.marks.length > 0) return undefined;
  const shared = underItsName(model, original) ?? underNewName(model, original);
  return (
    shared &&
    unsafeFix(
      `Share one cached \`${shared.name}\` (check that its input does not change meanwhile)`,
      ...shared.edits,
      replace(copy.node, shared.name),
    )
  );
}
