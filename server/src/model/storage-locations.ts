import { callsOn } from './facts';
import type { Call } from './facts';
import { ingredientsOf } from './flow';
import type { Model } from './model';
import { bodyOf, loopsBetween } from './regions';
import type { Place } from './regions';
import { hasTrait, isData, stringOf } from './values';
import type { Data, Value } from './values';

const LOCATION_OPTION = /^(?:paths?|dbtable|table|query|collection|resource)$/i;
const SQL_WRITE = /^\s*(?:insert|update|delete|merge|truncate|drop|create|alter|load|refresh|replace)\b/i;

/** The paths, tables or SQL text that a read or a write names, in its arguments or its options. */
function locationsOf(call: Call): Value[] {
  const hasOptions = call.receiver?.kind === 'reader' || call.receiver?.kind === 'writer';
  const options = (call.receiver && hasOptions ? callsOn(call.receiver) : []).flatMap(({ args: [key, value] }) =>
    value && LOCATION_OPTION.test(stringOf(key?.value) ?? '') ? [value.value] : [],
  );
  const table = call.receiver?.kind === 'writer' ? (call.receiver.call?.args ?? []) : [];
  const given = [...call.args, ...table].map(({ value }) => value);
  return [...given, ...options].filter(
    (value) => value.kind === 'unknown' || value.kind === 'collection' || value.type?.name === 'String',
  );
}

/** Whether a path, a table's name or SQL text holds another one whole. */
function holdsName(text: string, name: string): boolean {
  const bare = name.replace(/\/?(?:\*.*)?$/, '').toLowerCase();
  const around = bare === '' ? [] : text.toLowerCase().split(bare);
  const edgeOf = (index: number, at: number): string => around[index]?.at(at) ?? '';
  return around.slice(1).some((_, index) => !/\w/.test(edgeOf(index, -1) + edgeOf(index + 1, 0)));
}

function mayBeSame(model: Model, a: Value, b: Value): boolean {
  const [first, second] = [stringOf(a), stringOf(b)];
  if (first !== undefined && second !== undefined) {
    const tables = [...first.matchAll(/\b(?:from|join)\s+([\w.]+)/gi)].map(([, table = '']) => table);
    return holdsName(first, second) || [first, ...tables].some((name) => holdsName(second, name));
  }
  const isNamedIn = (whole: Value, part: Value): boolean =>
    ingredientsOf(whole, isData).has(part) ||
    (stringOf(part) !== undefined && holdsName(model.textOf(whole.node), stringOf(part) ?? ''));
  const isSameText = a.origin !== 'parameter' && model.textOf(a.node) === model.textOf(b.node);
  return isSameText || isNamedIn(a, b) || isNamedIn(b, a);
}

/** What a call may write to. Unknown code may delete or refill any path that it is given. */
function targetsOf(call: Call): Value[] {
  if (hasTrait(call.api, 'writes')) return locationsOf(call);
  if (hasTrait(call.api, 'query'))
    return locationsOf(call).filter((text) => SQL_WRITE.test(stringOf(text) ?? 'insert'));
  const isHarmless =
    call.api !== undefined ||
    (call.result.kind === 'scalar' && call.result.type?.name === 'String') ||
    /^print/.test(call.name.text);
  return isHarmless ? [] : locationsOf(call);
}

/** Whether what a source reads may be written from the first of some places to the last, or in a loop around one. */
export function isRewrittenDuring(model: Model, source: Data, places: readonly Place[]): boolean {
  const [first] = places;
  if (!first || !source.call || source.source === 'local') return false;
  const loops = places.flatMap((place) => loopsBetween(source, place));
  const last = places.reduce((latest, { order }) => Math.max(latest, order), 0);
  const isMeanwhile = (call: Call): boolean =>
    (call.order >= first.order - 1 && call.order <= last) ||
    loopsBetween(source, call).some((loop) => loops.includes(loop));
  const targets = bodyOf(first)
    .calls.filter((call) => call !== source.call && isMeanwhile(call))
    .flatMap(targetsOf);
  const helper = source.isHidden ? (source.call.callee?.body?.calls ?? []) : [];
  const read = [source.call, ...helper.filter(({ api }) => hasTrait(api, 'fileSource', 'query'))].flatMap(locationsOf);
  return read.some((location) => targets.some((target) => mayBeSame(model, location, target)));
}
