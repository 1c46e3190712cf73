import { expressionsOf, impurityOfLineage, wholeLineageOf } from './determinism';
import { callsOn } from './facts';
import type { Call } from './facts';
import { escapesOf, reachable } from './flow';
import { descendantsOf, flawOfRecords, jobsOver, readsStorage } from './lineage';
import type { Model } from './model';
import { impurityOf } from './purity';
import type { Impurity } from './purity';
import { bodyOf, loopsBetween, loopsOf } from './regions';
import type { Body } from './regions';
import { isRewrittenDuring } from './storage-locations';
import { isScalarType } from './types';
import type { Type } from './types';
import { hasTrait, stringOf } from './values';
import type { Data, Value } from './values';

/** Why adding or removing `cache()` may change what a job does. */
export type CacheHazard = Impurity | 'reusedRecords' | 'fileName' | 'sourceChanges' | 'otherLevel';

const FILE_NAME = /\binput_file_|\b_metadata\b/;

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
  if (jobs.some((job) => bodyOf(job) !== bodyOf(data))) return lineage.some(readsStorage);
  return lineage.some((each) => each.source !== undefined && isRewrittenDuring(model, each, jobs));
}

function mayRunAgain(model: Model, body: Body): boolean {
  const callers = reachable([body], (each) => each.callers.map(bodyOf));
  return [...callers].some(
    ({ callers: calls, form, name }) =>
      calls.length > 1 ||
      calls.some((call) => loopsOf(call).length > 0) ||
      (form === 'method' && calls.length === 0 && name !== 'main' && model.project.mentions([`.${name}(`])),
  );
}

/** Spark finds a cached Dataset by its plan. If nothing releases it, the method's next call gets the old rows. */
export function staysForLaterCalls(model: Model, data: Data): boolean {
  return data.kind === 'dataset' && wholeLineageOf(data).some(readsStorage) && mayRunAgain(model, bodyOf(data));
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
  if (mayBeMutatedLater(data) || flawOfRecords(data) === 'iterators') return 'mutates';
  // Whoever gets an RDD cannot give it a second level.
  const isHandedOn = data.kind === 'rdd' && escapesOf(data).length > 0;
  return isHandedOn && model.project.mentions(['StorageLevel']) ? 'otherLevel' : undefined;
}
