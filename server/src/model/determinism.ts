import { Notes } from '../source/memo';
import { columnFunctions, nonDeterministicFunctions } from '../spark/api/functions';
import type { Call } from './facts';
import { ingredientsOf, reachable } from './flow';
import { isOpaque } from './lineage';
import { impurityOf, impurityOfCall, worstOf } from './purity';
import type { Impurity } from './purity';
import type { Body } from './regions';
import { textWithHoles } from './strings';
import { hasTrait, isData } from './values';
import type { Data, Value } from './values';

const SQL_CALL = /\b([a-z_]\w*)\s*\(|\b(current_(?:date|time|timestamp))\b/gi;
const SQL_KEYWORD =
  /^(?:and|as|by|case|cast|decimal|else|from|having|if|in|join|on|or|over|select|then|union|all|using|values|varchar|where)$/;

function impurityOfSql(text: string): Impurity | undefined {
  const names = [...text.matchAll(SQL_CALL)].map(([, called, bare]) => (called ?? bare ?? '').toLowerCase());
  if (names.some((name) => nonDeterministicFunctions.has(name) || name === 'tablesample')) return 'varies';
  return names.every((name) => columnFunctions.has(name) || SQL_KEYWORD.test(name)) ? undefined : 'unknown';
}

function impurityOfText(text: Value): Impurity | undefined {
  const written = textWithHoles(text, ' ');
  return written ? impurityOfSql(written) : 'unknown';
}

function impurityOfApiCall(call: Call): Impurity | undefined {
  if (hasTrait(call.api, 'random')) return 'varies';
  const sql = hasTrait(call.api, 'takesSql') ? call.args.filter(({ value }) => value.type?.name === 'String') : [];
  const callsByName = /^call(?:UDF|_udf|_function)$|^pipe$/.test(call.name.text);
  return worstOf([
    callsByName ? 'unknown' : impurityOfCall(call),
    ...call.closures.filter(({ runs }) => runs !== 'batch').map(impurityOf),
    ...sql.map(({ value }) => impurityOfText(value)),
  ]);
}

/** A Column, or something that goes into one. A plain number or string is worked out once, on the driver. */
function impurityOfExpression(value: Value): Impurity | undefined {
  if (value.kind === 'scalar' || isData(value)) return undefined;
  if (value.call?.api) return impurityOfApiCall(value.call);
  if (value.call) return value.kind === 'collection' && !value.call.callee ? undefined : impurityOfCall(value.call);
  const holdsColumns = value.kind === 'column' || value.kind === 'udf' || value.type?.args[0]?.name === 'column';
  return holdsColumns && (value.origin === 'parameter' || value.origin === 'external') ? 'unknown' : undefined;
}

/** The Columns that a step is given, and what goes into them. */
export function expressionsOf(call: Call): Value[] {
  const isSettled = (value: Value): boolean => value.kind === 'scalar' || isData(value);
  const { api, receiver } = call;
  if (api?.receiver === 'rdd' || hasTrait(api, 'fileSource', 'localSource')) return [];
  // `groupBy(…)` holds the expressions of the `agg` that follows it.
  const given = [...call.args.map(({ value }) => value), ...(receiver?.data ? [receiver] : [])];
  return given.flatMap((value) => [...ingredientsOf(value, isSettled)]);
}

/** Why a transformation or action may do something else when it runs again: in its functions, Columns or SQL. */
export function impurityOfStep(call: Call): Impurity | undefined {
  return worstOf([impurityOfApiCall(call), ...expressionsOf(call).map(impurityOfExpression)]);
}

function impurityOfHelper(helper: Body | undefined): Impurity | undefined {
  if (!helper) return 'unknown';
  const buildsData = (call: Call): boolean => isData(call.result);
  const bodies = reachable([helper], ({ calls }) =>
    calls.filter(buildsData).flatMap(({ callee }) => callee?.body ?? []),
  );
  const steps = [...bodies].flatMap(({ calls }) => calls.filter(buildsData));
  return worstOf(steps.map((step) => (step.api ? impurityOfStep(step) : step.callee?.body ? undefined : 'unknown')));
}

const impurities = new Notes<Data, Impurity | undefined>();

function impurityOfNode(data: Data): Impurity | undefined {
  if (isOpaque(data)) return 'unknown';
  if (!data.call) return undefined;
  if (!impurities.has(data))
    impurities.set(data, data.isHidden ? impurityOfHelper(data.call.callee?.body) : impurityOfStep(data.call));
  return impurities.get(data);
}

/** All the nodes that go into one, across the rounds of a loop and from a batch to its stream. */
export function wholeLineageOf(data: Data): Data[] {
  return [...reachable([data], (each) => [...each.parents, ...[...each.inputs, each.next].filter(isData)])];
}

/** Why computing a node once more, or once less, may be noticed; undefined if it provably is not. */
export function impurityOfLineage(data: Data): Impurity | undefined {
  return worstOf(wholeLineageOf(data).map(impurityOfNode));
}
