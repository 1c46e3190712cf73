import type { Aggregation } from '../../model/aggregations';
import type { Call, Variable } from '../../model/facts';
import { marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isData } from '../../model/values';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import type { Expression } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { removeCall, writtenCall } from '../edits/calls';
import { allOf, replace } from '../edits/layout';
import { freshName } from '../edits/names';

/** An aggregation, and the text that selects its result from what takes the group's place. */
export interface Result {
  readonly aggregation: Aggregation;
  readonly selection: string;
}

/** The expression that stands for the group, if the aggregation is written as one chain on it. */
function startOf({ steps, end }: Aggregation): Expression | undefined {
  let node = end.isImplied ? undefined : end.callee ? end.args[0]?.node : writtenCall(end)?.receiver;
  for (const step of steps.toReversed()) node = node === step.node ? writtenCall(step)?.receiver : undefined;
  return node;
}

/** The `map` or `mapValues` that does nothing but this aggregation, and so is no longer needed. */
function soleReaderOf({ collection, steps, end }: Aggregation): Call | undefined {
  const closure = collection.region;
  if (closure.kind !== 'closure' || end.region !== closure) return undefined;
  const [{ result, parameters, call }, chain] = [closure, [...steps, end]];
  const isInChain = (inner: Call): boolean => chain.some((each) => contains(each.node, inner.node));
  if (!call || !closure.calls.every(isInChain) || writtenCall(call)?.typeArgs.length !== 0) return undefined;
  if (!/^(?:result|valueResult)$/.test(call.api?.element ?? '')) return undefined;
  if (parameters[0] === collection) return result === end.result ? call : undefined;
  const [key, value, extra] = result?.kind === 'tuple' && result.origin === 'literal' ? result.inputs : [];
  const pair = parameters[0]?.parts;
  return key && key === pair?.[0] && collection === pair[1] && value === end.result && !extra ? call : undefined;
}

function isAnnotated(model: Model, { name }: Variable): boolean {
  return /^`?\s*:/.test(model.textOf({ start: name.end, end: name.end + 20 }));
}

function isMarked(value: Value | undefined): boolean {
  return isData(value) && marksOf(value, 'persist', 'checkpoint', 'localCheckpoint').length > 0;
}

/** Rewrites the functions that were given groups, to take results instead. */
export function readResults(
  model: Model,
  results: readonly Result[],
  wishes: readonly [string, ...string[]],
): { edits: Edit[]; doubt?: string } | undefined {
  const edits: Edit[] = [];
  const renamed = new Set<Variable>();
  const newName = freshName(model, ...wishes);
  let doubt: string | undefined;
  for (const { aggregation, selection } of results) {
    const { collection, end } = aggregation;
    const reader = selection === '' ? soleReaderOf(aggregation) : undefined;
    const removal = reader && removeCall(model, reader);
    if (reader && removal) {
      edits.push(removal);
      if (isMarked(reader.receiver) && isMarked(reader.result)) doubt = 'the result is not persisted twice';
      continue;
    }
    const start = startOf(aggregation);
    const [variable, alias] = collection.variables;
    if (!start || alias || collection.origin === 'parameter' || (variable && isAnnotated(model, variable)))
      return undefined;
    const isPlaceholder = variable?.name.text.startsWith('_$') === true;
    // A placeholder that is left alone would make a function of the call around it.
    if (
      isPlaceholder &&
      selection === '' &&
      (end.node.outer || end.node.parent?.kind !== 'call' || end.node.parent.receiver !== end.node)
    )
      return undefined;
    const isRenamed = variable !== undefined && !isPlaceholder && start.kind === 'name';
    edits.push(replace(end.node, (isRenamed ? newName : model.textOf(extentOf(start))) + selection));
    if (isRenamed) renamed.add(variable);
  }
  const isRewritten = ({ references }: Variable): boolean =>
    references.every(({ name }) => edits.some((edit) => contains(edit, name)));
  if (![...renamed].every(isRewritten)) return undefined;
  return { edits: [...edits, ...[...renamed].map(({ name }) => replace(name, newName))], doubt };
}

function retypeVariable(
  model: Model,
  { annotation, definition, value }: Variable,
  keepsValueType: boolean,
): Edit | undefined {
  if (!annotation || definition?.pattern.kind !== 'binding' || !isData(value)) return undefined;
  const group = annotation.args[0]?.name === 'Tuple' ? annotation.args[0].args[1] : undefined;
  const element = keepsValueType && group?.name === 'Iterable' ? group.args[0] : undefined;
  return group && element
    ? replace(group, model.textOf(element))
    : replace({ start: definition.pattern.end, end: annotation.end }, '');
}

/** Mends the type annotations that speak of groups. Nothing if one is out of reach, as a helper's parameter is. */
export function retype(
  model: Model,
  holders: readonly Value[],
  done: readonly Edit[],
  keepsValueType: boolean,
): Edit[] | undefined {
  if (holders.some((holder) => holder.origin === 'parameter')) return undefined;
  const variables = holders
    .flatMap((holder) => holder.variables)
    .filter(({ name }) => !done.some((edit) => contains(edit, name)));
  const mentions = [
    ...holders.map(({ node }) => node),
    ...variables.flatMap(({ references }) => references.map(({ node }) => node)),
  ];
  if (
    variables.some(({ isMutable, assignments }) => isMutable && assignments.length > 0) ||
    mentions.some(({ parent }) => parent?.kind === 'ascription')
  )
    return undefined;
  const edits = variables
    .filter((variable) => variable.annotation ?? isAnnotated(model, variable))
    .map((variable) => retypeVariable(model, variable, keepsValueType));
  return allOf(...edits);
}
