import { closingCallsOn } from '../../model/connections';
import type { Variable } from '../../model/facts';
import type { Closure } from '../../model/regions';
import { referencesIn } from '../../model/set-up';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import { clientOfClass } from '../../spark/libraries';
import { dropStatements } from '../edits/drop-statements';
import { insertAt } from '../edits/layout';
import { oncePerPartition } from '../edits/per-partition';
import { insertBefore } from '../edits/statements';
import { whenTaskEnds } from '../edits/surround';
import { unsafeFix } from '../rule';
import type { CodeContext, Fix } from '../rule';

function atStartOfPartition(
  { model, sparkVersion }: CodeContext,
  { node }: Closure,
  opening: string,
  closing: string,
): Edit[] | undefined {
  if (node.kind !== 'function' || node.style !== 'arrow') return undefined;
  const list = node.parent?.kind === 'call' ? node.parent.lists.at(-1) : undefined;
  const first =
    node.body.kind === 'block' ? node.body.statements[0] : list?.delimiter === 'braces' ? node.body : undefined;
  if (!first) return undefined;
  const listener = whenTaskEnds(model, sparkVersion, node);
  const lines = [opening, `${listener.text}(_ => ${closing})`];
  const edit = insertBefore(model, first, ...lines);
  return [...listener.edits, edit ?? insertAt(first.start, `${lines.join('; ')}; `)];
}

/** Moves a connection that the driver opens, and only this closure uses, to the executors. */
export function openInPartition(
  context: CodeContext,
  closure: Closure,
  { definition, value, name, references, isMutable }: Variable,
): Fix | undefined {
  const { model } = context;
  const closedBy = value?.call?.library?.opens ? clientOfClass(value.type?.name)?.closedBy : undefined;
  if (!definition || !value || isMutable || closedBy === undefined || model.textOf(definition).includes('\n'))
    return undefined;
  const closes = closingCallsOn(value);
  const isUsedElsewhere = references.some(
    (reference) =>
      !contains(closure.node, reference.name) && !closes.some((close) => contains(close.node, reference.name)),
  );
  const isShadowed = (text: string): boolean =>
    model.variables.some(
      (other) => other.name.text === text && other.name.start > definition.end && other.name.start < closure.node.end,
    );
  const canTravel = referencesIn(value.region, definition).every(
    (used) =>
      used.value?.kind === 'scalar' &&
      !used.variable?.isMutable &&
      (!used.through || used.through.isStatic) &&
      !isShadowed(used.name.text),
  );
  if (isUsedElsewhere || !canTravel || closes.some((close) => contains(closure.node, close.node))) return undefined;
  const [opening, closing] = [model.textOf(definition), `${name.text}.${closedBy}()`];
  const dropped = dropStatements(model, [definition, ...closes.map((close) => close.node)]);
  const moved =
    closure.runs === 'partition'
      ? atStartOfPartition(context, closure, opening, closing)
      : oncePerPartition(context, closure, { setUp: [opening], tearDown: [closing], edits: [] });
  if (!dropped || dropped.unwrapped?.length || !moved) return undefined;
  return unsafeFix('Open it once per partition (check that one transaction is not needed)', ...dropped.edits, ...moved);
}
