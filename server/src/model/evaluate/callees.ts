import type { Span } from '../../source/span';
import { effectsOfBody } from '../effects';
import type { Callee } from '../facts';
import { ownerName, simpleName } from '../qualified-names';
import type { Body } from '../regions';
import type { Effect, FileSummary, Overload, Signature, ValueSummary } from '../summary';
import type { KnownClass } from './class-index';
import { evaluateConstructor } from './definitions';
import type { Evaluation } from './evaluation';
import { summarizeBody } from './summarize-body';

/** How many files a call is followed through. */
const DEEPEST_LINK = 4;
/** How many helpers of one file, each calling the next, are followed. */
const DEEPEST_CALL = 200;

// The callees are classes, since V8 keeps an object literal's getter, and all that it refers to, until a full collection.

export class LocalCallee implements Callee {
  readonly name: string;
  private known: Callee['summary'];
  private isSummarizing = false;
  private knownEffects: readonly Effect[] | undefined;

  constructor(
    private readonly run: Evaluation,
    readonly body: Body,
    private readonly signature: Signature,
    private readonly span: Span,
  ) {
    this.name = body.name;
  }

  get summary(): Callee['summary'] {
    // A recursive function meets itself while it is being summarized.
    if (this.known || this.isSummarizing || !this.body.result) return this.known;
    this.isSummarizing = true;
    const { name, parameters, fewestArguments, mostArguments } = this.signature;
    const site = { path: this.run.file.path, start: this.span.start, end: this.span.end };
    const { returns, lineage, aggregated, callback } = summarizeBody(this.body);
    return (this.known = {
      name,
      parameters,
      fewestArguments,
      mostArguments,
      site,
      returns,
      lineage,
      aggregated,
      callback,
    });
  }

  effects(): readonly Effect[] {
    if (this.knownEffects || this.run.effectDepth > DEEPEST_CALL) return this.knownEffects ?? [];
    // A recursive call adds nothing to what the function does.
    this.knownEffects = [];
    this.run.effectDepth += 1;
    this.knownEffects = effectsOfBody(this.body, this.run.file.path);
    this.run.effectDepth -= 1;
    return this.knownEffects;
  }
}

/** A constructor also runs those of the class's ancestors. */
class InheritingConstructor implements Callee {
  readonly name: string;
  readonly body: Body | undefined;

  constructor(
    private readonly own: Callee,
    private readonly inherited: readonly (Callee | undefined)[],
  ) {
    this.name = own.name;
    this.body = own.body;
  }

  get summary(): Callee['summary'] {
    return this.own.summary;
  }

  effects(): readonly Effect[] {
    const opened = this.inherited.flatMap((each) => each?.effects().filter(({ kind }) => kind === 'opens') ?? []);
    return [...this.own.effects(), ...opened];
  }
}

interface Linked {
  readonly file: FileSummary;
  readonly value: ValueSummary;
  effects(): readonly Effect[];
}

function linkedIn({ local, remote }: KnownClass, name: string, run: Evaluation): Linked | undefined {
  if (local) {
    const term = local.scope.terms?.get(name);
    const callee =
      name === 'new'
        ? local.constructorCallee
        : term?.kind === 'methods' && term.methods.length === 1
          ? term.methods[0]?.callee
          : undefined;
    const file = { path: run.file.path, prefixes: [], classes: [] };
    return callee && { file, value: { type: callee.summary?.returns.type }, effects: () => callee.effects() };
  }
  if (!remote) return undefined;
  const { summary, file } = remote;
  if (name === 'new') return { file, value: {}, effects: () => summary.constructorEffects() };
  const member = summary.member(name);
  if (!member) return undefined;
  if ('field' in member) return { file, value: { ...member.value, field: member.field }, effects: () => [] };
  const only = member.length === 1 ? member[0] : undefined;
  const value = only?.summary()?.returns;
  return only && value && { file, value, effects: () => only.effects() };
}

/** The function or field that another file named but could not see. */
function follow(run: Evaluation, from: FileSummary, link: string): Linked | undefined {
  const name = simpleName(link);
  const owner = ownerName(link);
  const [companion, ownClass] = (['object', 'class'] as const).map((side) =>
    owner === '' ? undefined : run.classes.findFrom(from, owner, side),
  );
  if (name === 'new') return ownClass && linkedIn(ownClass, name, run);
  for (const holder of [companion, ownClass]) {
    for (const each of holder ? run.classes.withAncestors(holder) : []) {
      const linked = linkedIn(each, name, run);
      if (linked) return linked;
    }
  }
  return name === 'apply' && ownClass ? linkedIn(ownClass, 'new', run) : undefined;
}

/** A value of another file, with its names resolved in the project. */
export function resolvedValue(run: Evaluation, file: FileSummary, value: ValueSummary, depth = 0): ValueSummary {
  const linked = value.link !== undefined && depth < DEEPEST_LINK ? follow(run, file, value.link) : undefined;
  if (!linked) {
    const { constant, size, field, node, parameter } = value;
    const type = run.classes.typeFrom(file, value.type);
    const parts = value.parts?.map((part) => resolvedValue(run, file, part, depth));
    return { type, constant, size, field, node, parameter, parts, link: undefined };
  }
  const { type, constant, size, field } = resolvedValue(run, linked.file, linked.value, depth + 1);
  return { type, constant, size, field: value.field ?? field };
}

function resolvedEffects(run: Evaluation, file: FileSummary, effects: readonly Effect[], depth = 0): Effect[] {
  const resolved = effects.flatMap((effect) => {
    if (effect.kind !== 'calls') return [effect];
    const linked = depth < DEEPEST_LINK ? follow(run, file, effect.label) : undefined;
    // How the arguments were handed on is not recorded, so effects that depend on them are dropped.
    const inner = linked ? resolvedEffects(run, linked.file, linked.effects(), depth + 1) : [];
    return inner
      .filter((each) => each.throughParameter === undefined)
      .map((each) => ({ ...each, perElementOf: effect.perElementOf }));
  });
  return [
    ...new Map(
      resolved.map((effect) => [
        [effect.kind, effect.label, effect.perElementOf, effect.throughParameter].join(),
        effect,
      ]),
    ).values(),
  ];
}

export function remoteCallee(run: Evaluation, file: FileSummary, overload: Overload): Callee | undefined {
  const known = run.remoteCallees.get(overload);
  if (known) return known;
  const method = overload.summary();
  if (!method) return undefined;
  const lineage = method.lineage.map((node) => ({ ...node, type: run.classes.typeFrom(file, node.type) ?? node.type }));
  const summary = { ...method, lineage, returns: resolvedValue(run, file, method.returns) };
  let effects: readonly Effect[] | undefined;
  const callee = {
    name: method.name,
    body: undefined,
    summary,
    effects: () => (effects ??= resolvedEffects(run, file, overload.effects())),
  };
  run.remoteCallees.set(overload, callee);
  return callee;
}

function ownConstructorOf(run: Evaluation, known: KnownClass | undefined): Callee | undefined {
  if (known?.local) evaluateConstructor(run, known.local);
  if (!known?.remote) return known?.local?.constructorCallee;
  const { summary, file } = known.remote;
  return {
    name: 'new',
    body: undefined,
    summary: undefined,
    effects: () => resolvedEffects(run, file, summary.constructorEffects()),
  };
}

export function constructorOf(run: Evaluation, known: KnownClass | undefined): Callee | undefined {
  const own = ownConstructorOf(run, known);
  const ancestors = known ? run.classes.withAncestors(known).slice(1) : [];
  if (!own || ancestors.length === 0) return own;
  return new InheritingConstructor(
    own,
    ancestors.map((each) => ownConstructorOf(run, each)),
  );
}
