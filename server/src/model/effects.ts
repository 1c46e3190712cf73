import { byName } from '../source/memo';
import { walk } from '../syntax/walk';
import { clientBorrowedBy, connectionBehind, isShared, storeWrittenBy } from './connections';
import type { Call } from './facts';
import { isExecutorClosure, runsWithItsCall } from './execution';
import { allUses } from './flow';
import { outlives, waitsForBatch } from './occasions';
import { nameUnder } from './qualified-names';
import { bodyOf, regionsOf } from './regions';
import type { Body, Region } from './regions';
import { sharedFormatUsedBy } from './shared-state';
import type { Effect } from './summary';
import { hasTrait } from './values';
import type { Value } from './values';

const KEEPS_ITS_ARGUMENT =
  /^(?:add|addLast|offer|push|put|putIfAbsent|set|update|enqueue|append|getOrElseUpdate|\+=|Some)$/;
const MOST_EFFECTS = 40;

const isLibraryPath = byName((path) => /^(?:javax?|scala|org\.apache\.spark)\./.test(path));

/** In a branch, or after an early `return`. */
function isConditional(call: Call): boolean {
  if (regionsOf(call).some((region) => region.kind === 'branch')) return true;
  const body = bodyOf(call);
  let mayHaveReturned = false;
  if (body.form === 'method')
    walk(body.node, (node) => void (mayHaveReturned ||= node.kind === 'return' && node.end < call.node.start));
  return mayHaveReturned;
}

/** Something made only when needed and then kept, as by a singleton or a home-made pool. */
export function isMadeOnDemand(call: Call): boolean {
  const isKept = allUses(call.result).some(
    (use) => use.kind === 'stored' || (use.kind === 'argument' && KEEPS_ITS_ARGUMENT.test(use.call.name.text)),
  );
  return (isKept || call.result.variables.some((variable) => outlives(variable, call))) && isConditional(call);
}

/** A method puts the result, or an `Option` of it, in a `var` that is declared outside. */
function fillsOuterVariable(call: Call): boolean {
  const body = bodyOf(call);
  if (body.form !== 'method' || body.outerWrites.size === 0) return false;
  const wrapped = call.result.uses.flatMap((use) => (use.kind === 'argument' ? [use.call.result] : []));
  return [call.result, ...wrapped.filter(({ kind }) => kind === 'option')].some(({ variables }) =>
    variables.some((variable) => variable.isMutable && bodyOf(variable) !== body),
  );
}

function writeThrough(handle: Value | undefined, effect: Effect): Effect[] {
  if (!handle) return [];
  const connection = connectionBehind(handle);
  if (isShared(connection)) return [{ ...effect, throughParameter: undefined }];
  if (connection.origin !== 'parameter') return [];
  return [{ ...effect, throughParameter: bodyOf(connection).parameters.indexOf(connection) }];
}

/** The name of what a call may reach in another file, when nothing here resolves it. */
export function linkOf(call: Call): string | undefined {
  if (call.api || call.library || call.callee) return undefined;
  const { receiver } = call;
  const onInstance =
    receiver?.kind === 'instance' && receiver.type ? nameUnder(receiver.type.name, call.name.text) : undefined;
  const link = call.qualifiedName ?? onInstance;
  return link === undefined || isLibraryPath(link) ? undefined : link;
}

function mayOpen({ kind }: Effect): boolean {
  return kind === 'opens' || kind === 'calls';
}

/** A quick test, before `effectsOf`. */
export function mayOpenConnection(call: Call): boolean {
  return call.library?.opens !== undefined || call.callee !== undefined || clientBorrowedBy(call) !== undefined;
}

/** What one call does where it stands. `perElementOf` still counts the callee's parameters; `throughParameter` the caller's. */
export function effectsOf(call: Call, path: string): Effect[] {
  if (call.api && !hasTrait(call.api, 'checkpoints', 'checkpointsLocally')) return [];
  const site = { path, start: call.name.start, end: call.name.end };
  const link = linkOf(call);
  const store = storeWrittenBy(call);
  const effects: Effect[] = [];
  if (link !== undefined) effects.push({ kind: 'calls', label: link, site });
  if (call.library?.opens)
    effects.push({
      kind: 'opens',
      label: call.library.opens,
      site,
      isBorrowed: call.library.isBorrowed,
    });
  if (store !== undefined) effects.push(...writeThrough(call.receiver, { kind: 'writes', label: store, site }));
  const format = sharedFormatUsedBy(call);
  if (format) effects.push({ kind: 'formats', label: format.name, site });
  if (hasTrait(call.api, 'checkpoints', 'checkpointsLocally')) effects.push({ kind: 'checkpoints', label: '', site });
  for (const effect of call.callee?.effects() ?? []) {
    if (effect.throughParameter === undefined) effects.push(effect);
    else effects.push(...writeThrough(call.args[effect.throughParameter]?.value, effect));
  }
  const borrowed = effects.some(({ kind }) => kind === 'opens') ? undefined : clientBorrowedBy(call);
  if (borrowed !== undefined) effects.push({ kind: 'opens', label: borrowed, site, isBorrowed: true });
  if (effects.length === 0) return effects;
  if (waitsForBatch(call)) return effects.filter((effect) => !mayOpen(effect) && effect.kind !== 'writes');
  if (!effects.some(mayOpen)) return effects;
  if (isMadeOnDemand(call)) return effects.filter((effect) => !mayOpen(effect));
  // `if (!isReady) connect()`
  if (effects.some(({ isKept }) => isKept) && call.receiver?.origin !== 'call' && isConditional(call))
    return effects.filter(({ isKept }) => !isKept);
  return fillsOuterVariable(call) ? effects.map((each) => (mayOpen(each) ? { ...each, isKept: true } : each)) : effects;
}

/** A body's own calls, and those of the local lazy values that it declares and reads. */
function callsRunBy(body: Body): Call[] {
  const lazies = body.references
    .map(({ variable }) => (variable?.form === 'local' && variable.value ? bodyOf(variable.value) : undefined))
    .filter((inner) => inner?.form === 'lazy' && inner.parent === body);
  return lazies.length === 0 ? body.calls : [body, ...new Set(lazies)].flatMap((each) => each?.calls ?? []);
}

function parameterWalked(body: Body, collection: Value | undefined): number | undefined {
  const root = collection?.elementsOf ?? collection;
  const index = root ? body.parameters.indexOf(root) : -1;
  return index < 0 ? undefined : index;
}

function defers(region: Region): boolean {
  return (
    (region.kind === 'closure' && region.runs === 'unknown' && !runsWithItsCall(region)) || isExecutorClosure(region)
  );
}

/** What calling a body does. Work that it ships to executors, or hands to unknown code, is not done by the call. */
export function effectsOfBody(body: Body, path: string): Effect[] {
  const effects = new Map<string, Effect>();
  let region: Region = body;
  let isDeferred = false;
  for (const call of callsRunBy(body)) {
    if (call.region !== region) {
      region = call.region;
      isDeferred = regionsOf(call).some(defers);
    }
    if (isDeferred && !call.api && !call.callee) continue;
    const own = effectsOf(call, path);
    if (own.length === 0) continue;
    const walked = regionsOf(call).map((each) => (each.kind === 'loop' ? parameterWalked(body, each.over) : undefined));
    for (const effect of own) {
      if (isDeferred && effect.kind !== 'checkpoints') continue;
      if (effect.kind === 'calls' && effects.size >= MOST_EFFECTS) continue;
      const handedOn = effect.perElementOf === undefined ? undefined : call.args[effect.perElementOf]?.value;
      const perElementOf = walked.find((index) => index !== undefined) ?? parameterWalked(body, handedOn);
      const key = `${effect.kind} ${effect.label} ${perElementOf} ${effect.throughParameter}`;
      if (!effects.has(key))
        effects.set(key, perElementOf === effect.perElementOf ? effect : { ...effect, perElementOf });
    }
  }
  return [...effects.values()];
}
