import type { Call, Variable } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import type { Closure, Loop } from '../../model/regions';
import { callsIn, configuringCallsOn, invariantSetUp, referencesIn } from '../../model/set-up';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { extentOf, walk } from '../../syntax/walk';
import { dropStatements } from '../edits/drop-statements';
import { indentAt, replace } from '../edits/layout';
import { freshName } from '../edits/names';
import { aroundRecordLoop, oncePerPartition } from '../edits/per-partition';
import { siblingsOf } from '../edits/statements';
import type { CodeContext } from '../rule';

/** Something that per-record code makes, and that a whole partition could share. */
export interface Hoisted {
  readonly call: Call;
  readonly region: Closure | Loop;
  /** What to call it, if it has no name yet. */
  readonly wish: string;
  /** The calls that release it after each record, and the methods that are to release it after the last. */
  readonly closes?: readonly Call[];
  readonly closedBy?: readonly string[];
}

/** The definition that moves, and the statements that it takes the place of. */
interface Binding {
  readonly name: string;
  readonly text: string;
  readonly variable?: Variable;
  readonly statements: readonly Node[];
  readonly edits: readonly Edit[];
}

/** A node's text, as if its line began at the margin. */
function textAtMargin(model: Model, node: Node): string {
  const text = model.textOf(extentOf(node));
  return text.includes('"""') ? text : text.replaceAll(`\n${indentAt(model, node.start)}`, '\n');
}

function bindingOf(model: Model, { call, region, wish }: Hoisted): Binding | undefined {
  const { node } = call;
  const { parent } = node;
  const [variable] = call.result.variables;
  const definition = variable?.definition;
  if (!variable || (parent?.kind !== 'val' && parent?.kind !== 'assign')) {
    const name = freshName(model, wish);
    return { name, text: `val ${name} = ${textAtMargin(model, node)}`, statements: [], edits: [replace(node, name)] };
  }
  const assignments = parent.kind === 'assign' ? 1 : 0;
  if (!definition || !contains(region.node, definition) || variable.assignments.length !== assignments)
    return undefined;
  const name = model.textOf(variable.name);
  if (parent === definition)
    return { name, variable, text: textAtMargin(model, definition), statements: [definition], edits: [] };
  return {
    name,
    variable,
    text: `val ${name} = ${textAtMargin(model, node)}`,
    statements: [definition, parent],
    edits: [],
  };
}

/** The statements that prepare the value, with what they need. Nothing unless they are the same for every record. */
function configurationOf({ call, region }: Hoisted, variable: Variable | undefined): Node[] | undefined {
  const statements: Node[] = [];
  for (const { node, region: where } of configuringCallsOn(call.result)) {
    const needs = invariantSetUp(region, node, variable);
    if (!variable || !needs || where !== call.region || !siblingsOf(node)) return undefined;
    statements.push(...needs, node);
  }
  return statements;
}

/** Whether moving definitions out of a region would take them from an import, or let them hide another name. */
function changesMeaning(model: Model, { call, region }: Hoisted, moved: readonly Node[]): boolean {
  let hasImport = false;
  walk(region.node, (node) => void (hasImport ||= node.kind === 'import' && node.start < call.node.start));
  const variables = model.variables.filter(({ definition }) => definition && moved.includes(definition));
  const reach = region.kind === 'loop' ? (region.parent ?? region) : region;
  const hides = (variable: Variable): boolean =>
    referencesIn(reach).some(
      (reference) => reference.name.text === variable.name.text && reference.variable !== variable,
    );
  return hasImport || variables.some(hides);
}

/** Makes a value once for each partition. Nothing if it depends on the record. */
export function hoist(context: CodeContext, hoisted: Hoisted): Edit[] | undefined {
  const { model } = context;
  const { call, region, closes = [], closedBy = [] } = hoisted;
  if (call.isImplied || bodyOf(call).hasSyntaxError) return undefined;
  const needs = invariantSetUp(region, call.node);
  const binding = bindingOf(model, hoisted);
  const configuration = configurationOf(hoisted, binding?.variable);
  if (!needs || !binding || !configuration) return undefined;
  // An old JDBC driver is found only once its class has been loaded.
  const driverLoads = callsIn(region)
    .filter((each) => each.qualifiedName === 'Class.forName' && each.order < call.order)
    .map(({ node }) => (node.parent?.kind === 'call' && node.parent.receiver === node ? node.parent : node))
    .flatMap((node) => (siblingsOf(node) ? [...(invariantSetUp(region, node) ?? []), node] : []));
  const helpers = [...new Set([...driverLoads, ...needs, ...configuration])].sort((a, b) => a.start - b.start);
  const moved = [...helpers, ...binding.statements];
  if (changesMeaning(model, hoisted, moved) || helpers.some((node) => !invariantSetUp(region, node, binding.variable)))
    return undefined;
  const removal = dropStatements(model, [...moved, ...closes.map(({ node }) => node)]);
  if (!removal) return undefined;
  const textsOf = (isEarlier: boolean): string[] =>
    helpers.filter((node) => node.start < call.node.start === isEarlier).map((node) => textAtMargin(model, node));
  const work = {
    setUp: [...textsOf(true), binding.text, ...textsOf(false)],
    tearDown: closedBy.map((method) => `${binding.name}.${method}`),
    edits: [...removal.edits, ...binding.edits],
    unwrapped: removal.unwrapped,
  };
  return region.kind === 'loop' ? aroundRecordLoop(context, region, work) : oncePerPartition(context, region, work);
}
