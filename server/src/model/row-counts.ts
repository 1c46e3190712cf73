import { aggregateFunctions } from '../spark/api/functions';
import { argumentFor } from './bounds';
import type { Call } from './facts';
import { ingredientsOf } from './flow';
import { ancestorsOf, isOpaque, readsStorage } from './lineage';
import { bodyOf } from './regions';
import { mappedElementOf } from './spelling';
import { textWithHoles } from './strings';
import { hasTrait, isData, numberOf, stringOf } from './values';
import type { Data, Value } from './values';

/** `few` also stands for what may well be few; `groups` is one row for each key; `all` grows with the input. */
export type RowCount = 'few' | 'groups' | 'all';

const MOST_HOPS = 3;
const FEW_ROWS = 1000;

function callsAggregate(sql: string): boolean {
  return [...sql.matchAll(/\b(\w+)\s*\(/g)].some(([, name = '']) => aggregateFunctions.has(name.toLowerCase()));
}

function textOf(value: Value | undefined): string | undefined {
  const written = value?.call?.name.text === 'stripMargin' ? value.call.receiver : value;
  return stringOf(value) ?? textWithHoles(written, ' ');
}

function rowsOfQuery(sql: string | undefined): RowCount {
  if (sql === undefined || !/^\s*(?:select|with)\b[^]*\bfrom\b/i.test(sql) || /\blimit\b/i.test(sql)) return 'few';
  if (/\bgroup\s+by\b|\bselect\s+distinct\b/i.test(sql)) return 'groups';
  return callsAggregate(sql) ? 'few' : 'all';
}

/** Whether a `select` may give one row: a Column aggregates, or the model cannot see what it does. */
function mayAggregate({ name, args }: Call): boolean {
  const takesSql = name.text === 'selectExpr';
  const columns = args.flatMap(({ value }) => [...ingredientsOf(mappedElementOf(value) ?? value, isData)]);
  if (columns.some(({ call }) => call?.name.text === 'over')) return false;
  if (args.some(({ value }) => value.kind === 'unknown' || (takesSql && textOf(value) === undefined))) return true;
  return (
    columns.some((value) => {
      const { call, kind } = value;
      if (kind === 'column' && !call?.api) return value.node.kind !== 'interpolation';
      const isSql = takesSql ? kind === 'scalar' : call?.name.text === 'expr';
      if (isSql) return callsAggregate(textOf(takesSql ? value : call?.args[0]?.value) ?? '');
      return call !== undefined && aggregateFunctions.has(call.name.text);
    }) ||
    args.some(
      ({ isSpread, value }) =>
        isSpread && !takesSql && value.type?.args[0]?.name !== 'String' && !value.call?.closures.length,
    )
  );
}

/** What a step leaves, whatever it is given. Nothing if that depends on its input. */
function rowsAfter(data: Data): RowCount | undefined {
  const { step, source } = data;
  const call = data.isHidden ? undefined : data.call;
  if (source === 'query') return rowsOfQuery(textOf(call?.args[0]?.value));
  if (source === 'local' || hasTrait(step, 'limits') || step?.name === 'glom') return 'few';
  if (hasTrait(step, 'aggregates')) {
    const isTotal =
      step?.receiver === 'dataset' ||
      (step?.receiver === 'dstream' && !hasTrait(step, 'byKey') && step.element !== 'indexed');
    const hasKeys = step?.receiver === 'grouped' ? call?.receiver?.call?.args.length !== 0 : !isTotal;
    return hasKeys ? 'groups' : 'few';
  }
  if (hasTrait(step, 'deduplicates')) return 'groups';
  if (step?.name === 'select' || step?.name === 'selectExpr') return !call || mayAggregate(call) ? 'few' : undefined;
  // A partition's function often gives one summary of its records.
  return step?.runs === 'partition' && !call?.closures[0]?.result?.elementsOf ? 'few' : undefined;
}

/** How many rows a node has, as far as its lineage shows. */
export function rowCountOf(data: Data, hops = MOST_HOPS): RowCount {
  const counts = [...ancestorsOf(data, (each) => rowsAfter(each) !== undefined)].flatMap((each): RowCount[] => {
    const own = rowsAfter(each);
    if (own || each.parents.length > 0) return own ? [own] : [];
    const stream = each.origin === 'batch' ? each.inputs[0] : undefined;
    if (isData(stream) && stream.kind === 'dstream') return [rowCountOf(stream, hops)];
    const given =
      each.origin === 'parameter' && isOpaque(each) && hops > 0
        ? bodyOf(each).callers.map((call) => argumentFor(call, each))
        : [];
    return given.length === 0 ? ['all'] : given.map((value) => (isData(value) ? rowCountOf(value, hops - 1) : 'all'));
  });
  return counts.includes('all') ? 'all' : counts.includes('groups') ? 'groups' : 'few';
}

/** A total over all rows, or `limit(1)`. */
export function hasOneRow(value: Value | undefined): boolean {
  let data = isData(value) ? value : undefined;
  while (data?.step && !data.isHidden) {
    const { step, call } = data;
    if (step.name === 'agg' && (step.receiver === 'dataset' || call?.receiver?.call?.args.length === 0)) return true;
    if (hasTrait(step, 'limits')) return numberOf(call?.args[0]?.value) === 1;
    if (!hasTrait(step, 'relabels', 'keepsPartitions') || step.element === 'flatResult') return false;
    data = data.parents[0];
  }
  return false;
}

function limitsOrTotals({ step }: Data): boolean {
  return hasTrait(step, 'limits') || (step?.receiver === 'dataset' && hasTrait(step, 'aggregates'));
}

/** It comes straight from a limit or a total over all rows, perhaps sorted or mapped. */
export function isLimitedOrTotal(data: Data): boolean {
  let source = data;
  while (hasTrait(source.step, 'keepsPartitions', 'sorts') && source.parents[0]) source = source.parents[0];
  return limitsOrTotals(source);
}

/** It is read from storage, and no step on the way bounds or sums it up. */
export function mayBeLarge(rdd: Data): boolean {
  const shrinks = ({ step }: Data): boolean => hasTrait(step, 'aggregates', 'limits', 'random');
  return [...ancestorsOf(rdd, shrinks)].some(readsStorage);
}

/** This very step is a limit, a total over all rows or a short local collection. */
export function boundsItsRows(data: Data): boolean {
  const { call, source, isHidden } = data;
  const size = source === 'local' && !isHidden ? (call?.args[0]?.value ?? call?.receiver)?.size : undefined;
  return limitsOrTotals(data) || (size !== undefined && size <= FEW_ROWS);
}
