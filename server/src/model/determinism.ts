import { columnFunctions, nonDeterministicFunctions } from '../spark/api/functions';
import { callsOn } from './facts';
import type { Call } from './facts';
import { escapesOf, ingredientsOf, reachable } from './flow';
import { descendantsOf, isOpaque, jobsOver } from './lineage';
import type { Model } from './model';
import { impurityOf, impurityOfCall, worstOf } from './purity';
import type { Impurity } from './purity';
import { bodyOf, loopsBetween } from './regions';
import type { Body } from './regions';
import { isRewrittenDuring } from './storage-locations';
import { isScalarType } from './types';
import type { Type } from './types';
import { hasTrait, isData, stringOf } from './values';
import type { Data, Value } from './values';

/** Why adding or removing `cache()` may change what a job does. */
export type CacheHazard = Impurity | 'reusedRecords' | 'fileName' | 'sourceChanges' | 'otherLevel';

const SQL_CALL = /\b([a-z_]\w*)\s*\(|\b(current_(?:date|time|timestamp))\b/gi;
const SQL_KEYWORD =
  /^(?:and|as|by|case|cast|decimal|else|from|having|if|in|join|on|or|over|select|then|union|all|using|values|varchar|where)$/;
const FILE_NAME = /\binput_file_|\b_metadata\b/;

function impurityOfSql(text: string): Impurity | undefined {
  const names = [...text.matchAll(SQL_CALL)].map(([, called, bare]) => (called ?? bare ?? '').toLowerCase());
  if (names.some((name) => nonDeterministicFunctions.has(name) || name === 'tablesample')) return 'varies';
  return names.every((name) => columnFunctions.has(name) || SQL_KEYWORD.test(name)) ? undefined : 'unknown';
}

function impurityOfText(text: Value): Impurity | undefined {
  const pieces = text.node.kind === 'interpolation' ? text.node.parts : [];
  const written = stringOf(text) ?? pieces.map((piece) => (piece.kind === 'text' ? piece.value : ' ')).join('');
  return written === '' ? 'unknown' : impurityOfSql(written);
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

function expressionsOf(call: Call): Value[] {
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

function impurityOfNode(data: Data): Impurity | undefined {
  if (isOpaque(data)) return 'unknown';
  if (!data.call) return undefined;
  return data.isHidden ? impurityOfHelper(data.call.callee?.body) : impurityOfStep(data.call);
}

/** All the nodes that go into one, across the rounds of a loop and from a batch to its stream. */
export function wholeLineageOf(data: Data): Data[] {
  return [...reachable([data], (each) => [...each.parents, ...[...each.inputs, each.next].filter(isData)])];
}

/** Why computing a node once more, or once less, may be noticed; undefined if it provably is not. */
export function impurityOfLineage(data: Data): Impurity | undefined {
  return worstOf(wholeLineageOf(data).map(impurityOfNode));
}

function readersOf(data: Data): Call[] {
  const later = [...descendantsOf(data)].flatMap((each) => (each === data ? [] : (each.call ?? [])));
  return [...later, ...jobsOver(data).map((job) => job.call)];
}

function isImmutable(type: Type | undefined): boolean {
  return type !== undefined && (isScalarType(type.name) || (type.name === 'Tuple' && type.args.every(isImmutable)));
}

/** A cached RDD hands the same objects to every job. */
function mayBeMutatedLater(data: Data): boolean {
  if (data.kind !== 'rdd') return false;
  const codeOf = ({ closures, callee }: Call): (Impurity | undefined)[] =>
    [...closures, ...(callee?.body ? [callee.body] : [])].map(impurityOf);
  return (
    !isImmutable(data.type?.args[0]) &&
    readersOf(data).some((call) => codeOf(call).some((found) => found === 'mutates' || found === 'unknown'))
  );
}

function asksForFileName(model: Model, data: Data): boolean {
  if (!FILE_NAME.test(model.file.text)) return false;
  const isHanded = [...descendantsOf(data)].some((each) => each.isHidden || escapesOf(each).length > 0);
  const asks = ({ call, constant }: Value): boolean =>
    FILE_NAME.test(typeof constant === 'string' ? constant : (call?.name.text ?? ''));
  return isHanded || readersOf(data).some((call) => expressionsOf(call).some(asks));
}

/** Which rows are malformed depends on the columns that are parsed, and a cache parses them all. */
function rejectsMalformedRows({ source, call }: Data): boolean {
  const options = source === 'file' && call?.receiver?.kind === 'reader' ? callsOn(call.receiver) : [];
  return options.some(({ args }) =>
    args.some(({ value }) => /^(?:dropmalformed|failfast)$/i.test(stringOf(value) ?? '')),
  );
}

function sourceMayChange(model: Model, data: Data, lineage: readonly Data[]): boolean {
  const jobs = jobsOver(data);
  // A stream's later batches would see a source as it was when first read.
  if (jobs.some((job) => loopsBetween(data, job).some((loop) => loop.form === 'batch'))) return true;
  // What happens between the calls of another method is not known.
  if (jobs.some((job) => bodyOf(job) !== bodyOf(data)))
    return lineage.some(({ source }) => source !== undefined && source !== 'local');
  return lineage.some((each) => each.source !== undefined && isRewrittenDuring(model, each, jobs));
}

/** Why adding or removing `cache()` on a node may change results; undefined if it is safe. */
export function cacheHazardOf(model: Model, data: Data): CacheHazard | undefined {
  const lineage = wholeLineageOf(data);
  const impurity = impurityOfLineage(data);
  if (impurity && impurity !== 'unknown') return impurity;
  if (lineage.some(({ step }) => hasTrait(step, 'reusesRecords'))) return 'reusedRecords';
  if (asksForFileName(model, data)) return 'fileName';
  if (sourceMayChange(model, data, lineage)) return 'sourceChanges';
  if (impurity ?? lineage.some(rejectsMalformedRows)) return 'unknown';
  if (mayBeMutatedLater(data)) return 'mutates';
  // Whoever gets an RDD cannot give it a second level.
  const isHandedOn = data.kind === 'rdd' && escapesOf(data).length > 0;
  return isHandedOn && model.project.mentions(['StorageLevel']) ? 'otherLevel' : undefined;
}
