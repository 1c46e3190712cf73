import type { ApiMethod } from '../../spark/api/method';
import { callsOn } from '../facts';
import type { Call, Job } from '../facts';
import { typeOf } from '../types';
import { hasTrait, isData, stringOf } from '../values';
import type { Data, MarkKind, SourceKind, Value } from '../values';
import type { Evaluation } from './evaluation';
import { derive, makeValue } from './make-value';
import type { Draft } from './make-value';

const ROW_FORMAT = /csv|json|text|xml|jdbc|kafka|socket|avro|libsvm|binaryFile|image/i;
const STORAGE_LEVEL = /(?:^|\.)StorageLevels?\.([A-Z][A-Z_\d]+)$/;
const TABLE_IN_QUERY = /\b(?:from|join)\s+`?(?:global_temp\.)?(\w+)/gi;
const CACHE_STATEMENT = /^\s*(un)?cache\s+(?:lazy\s+)?table\s+(?:if\s+exists\s+)?`?(\w+)/i;

export function addMark(
  run: Evaluation,
  data: Data,
  kind: MarkKind,
  call: Call,
  isHidden: boolean,
  level?: string,
): void {
  data.marks.push({ region: run.region, order: run.tick(), kind, call, isHidden, level });
}

export function addJob(run: Evaluation, data: Data, action: ApiMethod, call: Call, isHidden: boolean): void {
  const job: Job = { region: run.region, order: run.tick(), call, data, action, isHidden };
  data.jobs.push(job);
  run.jobs.push(job);
}

function markKindOf(api: ApiMethod): MarkKind | undefined {
  if (hasTrait(api, 'persists', 'unpersists')) return hasTrait(api, 'persists') ? 'persist' : 'unpersist';
  // A Dataset's checkpoint is a new node, and leaves the old one as it was.
  if (api.returns === 'dataset') return undefined;
  return hasTrait(api, 'checkpoints')
    ? 'checkpoint'
    : hasTrait(api, 'checkpointsLocally')
      ? 'localCheckpoint'
      : undefined;
}

function levelAskedBy({ args: [level] }: Call, { kind }: Data): string | undefined {
  if (level) return STORAGE_LEVEL.exec(level.value.path ?? '')?.[1];
  return kind === 'rdd' ? 'MEMORY_ONLY' : kind === 'dataset' ? 'MEMORY_AND_DISK' : undefined;
}

function firstText(call: Call): string | undefined {
  return call.args.map((argument) => stringOf(argument.value)).find((text) => text !== undefined);
}

/** The jobs, marks and views that an API call brings about. `data` is what it works on. */
export function recordEffects(run: Evaluation, call: Call, api: ApiMethod, data: Data | undefined): void {
  const kind = markKindOf(api);
  const name = kind || hasTrait(api, 'view', 'query') ? firstText(call)?.toLowerCase() : undefined;
  if (data) {
    if (kind) addMark(run, data, kind, call, false, kind === 'persist' ? levelAskedBy(call, data) : undefined);
    if (api.job) addJob(run, data, api, call, false);
    if (name !== undefined && hasTrait(api, 'view')) run.views.set(name, data);
    return;
  }
  if (run.views.size === 0) return;
  const [, undoes, table] = (hasTrait(api, 'query') ? CACHE_STATEMENT.exec(name ?? '') : undefined) ?? [];
  const view = run.views.get((kind ? name : table) ?? '');
  if (view) addMark(run, view, kind ?? (undoes === undefined ? 'persist' : 'unpersist'), call, true);
}

function sourceOf(call: Call, api: ApiMethod): SourceKind | undefined {
  if (hasTrait(api, 'localSource', 'query')) return hasTrait(api, 'query') ? 'query' : 'local';
  if (!hasTrait(api, 'fileSource')) return undefined;
  if (api.name !== 'load' || !call.receiver) return hasTrait(api, 'columnarSource') ? 'columnar' : 'file';
  const format = callsOn(call.receiver).findLast((option) => option.name.text === 'format');
  return format && ROW_FORMAT.test(firstText(format) ?? '') ? 'file' : 'columnar';
}

function viewsRead(run: Evaluation, call: Call, api: ApiMethod): Data[] {
  const text = run.views.size > 0 ? firstText(call)?.toLowerCase() : undefined;
  if (text === undefined) return [];
  const names = hasTrait(api, 'query')
    ? [...text.matchAll(TABLE_IN_QUERY)].map(([, name = '']) => name)
    : api.name === 'table'
      ? [text]
      : [];
  return names.flatMap((name) => run.views.get(name) ?? []);
}

/** Whether a call takes data that the model cannot name. */
function hasUnseenInput(call: Call, api: ApiMethod, seen: readonly Value[]): boolean {
  const first = call.args[0]?.value;
  if (hasTrait(api, 'joins', 'unions', 'crosses')) return first !== undefined && seen.length === 0;
  if (api.name === 'toDF' || api.name === 'toDS') return call.receiver?.kind === 'unknown';
  return /^create(?:DataFrame|Dataset)$/.test(api.name) && first?.kind === 'unknown';
}

/** Makes a call's result a step of the lineage. `data` is what the call works on. */
export function traceLineage(run: Evaluation, result: Draft, call: Call, api: ApiMethod, data: Data | undefined): void {
  const takesMany = hasTrait(api, 'unions');
  const values = call.args.map(({ value }) => value);
  const spread = takesMany
    ? values.flatMap((value) => (value.kind === 'collection' ? (value.parts ?? []) : [value]))
    : values;
  const given = spread.filter(isData);
  const own = data && (call.receiver === data || call.receiver?.data === data) ? [data] : [];
  const unseen = hasUnseenInput(call, api, given)
    ? makeValue(run, call.node, 'external', typeOf(result.kind))
    : undefined;
  if (isData(unseen)) {
    // Parents come before their children.
    run.data.splice(run.data.lastIndexOf(result as Data), 0, ...run.data.splice(-1));
    given.push(unseen);
  }
  const views = viewsRead(run, call, api);
  result.step = api;
  result.isStreaming = api.receiver === 'streamReader';
  if (own.length + given.length === 0 && (views.length === 0 || hasTrait(api, 'query')))
    result.source = sourceOf(call, api);
  derive(result, [...own, ...given, ...views]);
}
