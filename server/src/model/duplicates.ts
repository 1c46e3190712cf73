import { Notes, remember } from '../source/memo';
import type { Node, Pattern } from '../syntax/tree';
import { childrenOf, walk } from '../syntax/walk';
import { impurityOfStep } from './determinism';
import { callsOn } from './facts';
import type { Call, Reference } from './facts';
import type { Model } from './model';
import { impurityOfCall } from './purity';
import { bodyOf, regionsBetween } from './regions';
import { hasTrait } from './values';
import type { Data, Value } from './values';

/** A node that is written out just as an earlier one is. */
export interface Twin {
  readonly original: Data;
  /** How many steps that do work the two have in common, their source aside. */
  readonly steps: number;
}

/** Spells calls so that two are equal when they do the same, whatever their layout and their parameters' names. */
class Speller {
  private references: ReadonlyMap<Node, Reference> | undefined;
  private readonly ids = new Map<object, number>();
  private readonly spelt = new Map<Data, string | undefined>();

  constructor(private readonly model: Model) {}

  idOf(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing) ?? 0;
  }

  /** Undefined if the step may give something else the second time. */
  step(data: Data, call: Call): string | undefined {
    if (!this.spelt.has(data)) {
      const parts = impurityOfStep(call) ? [undefined] : callsMaking(call).map((each) => this.call(each));
      this.spelt.set(data, parts.includes(undefined) ? undefined : parts.join(';'));
    }
    return this.spelt.get(data);
  }

  private call({ node, name, args, isImplied }: Call): string | undefined {
    const types = node.kind === 'call' ? node.typeArgs.map((type) => this.model.textOf(type)) : [];
    const given = args.map((argument) => this.expression(argument.node));
    return isImplied || given.includes(undefined)
      ? undefined
      : JSON.stringify([name.text, types, args.map((each) => each.name), given]);
  }

  private value(value: Value): string {
    return value.constant === undefined ? `#${this.idOf(value)}` : JSON.stringify(value.constant);
  }

  private expression(root: Node): string | undefined {
    const own: number[] = [];
    const tokens: (string | undefined)[] = [];
    const spell = (pattern: Pattern): string => {
      if (pattern.kind === 'binding') own.push(pattern.name.start);
      if (pattern.kind === 'other') return this.model.textOf(pattern);
      if (pattern.kind === 'binding' || pattern.kind === 'wildcard')
        return `${pattern.kind}${pattern.type ? this.model.textOf(pattern.type) : ''}${pattern.kind === 'binding' && pattern.inner ? spell(pattern.inner) : ''}`;
      return `${pattern.kind === 'extractor' ? pattern.name : ''}(${pattern.items.map(spell).join()})`;
    };
    walk(root, (node) => {
      if (node.kind === 'function') own.push(...node.parameters.map(({ name }) => name.start));
      tokens.push(`${node.kind}/${childrenOf(node).length}`, ...patternsOf(node).map(spell), this.detail(node, own));
    });
    return tokens.includes(undefined) ? undefined : JSON.stringify(tokens);
  }

  private detail(node: Node, own: readonly number[]): string | undefined {
    this.references ??= new Map(this.model.references.map((reference) => [reference.node, reference]));
    const { variable, value } = this.references.get(node) ?? {};
    const index = variable ? own.indexOf(variable.name.start) : -1;
    const named = index >= 0 ? `$${index}` : variable && value ? this.value(value) : undefined;
    const call = this.model.callAt(node);
    if (call && !call.closures.length && impurityOfCall(call) !== undefined && !call.result.field) return undefined;
    if (value?.type?.name.startsWith('mutable.') === true && index < 0) return undefined;
    if (node.kind === 'name') return named ?? node.name;
    if (node.kind === 'call')
      return [
        named ?? node.name.text,
        ...node.typeArgs.map((type) => this.model.textOf(type)),
        ...node.lists.map(({ args }) => args.map(({ name }) => name?.text)),
      ].join(' ');
    if (node.kind === 'literal') return `${node.type} ${String(node.value)}`;
    if (node.kind === 'interpolation')
      return JSON.stringify([node.prefix, ...node.parts.map((part) => (part.kind === 'text' ? part.value : 0))]);
    return node.kind === 'new' || node.kind === 'ascription' ? this.model.textOf(node.type) : '';
  }
}

function patternsOf(node: Node): Pattern[] {
  if (node.kind === 'val') return [node.pattern];
  if (node.kind === 'for') return node.enumerators.flatMap(({ pattern }) => pattern ?? []);
  return node.kind === 'match' || node.kind === 'try' ? node.cases.map(({ pattern }) => pattern) : [];
}

/** A step's own call, after those that set up the reader or grouping that it is called on. */
function callsMaking(call: Call): Call[] {
  const calls = [call];
  for (
    let handle = call.receiver;
    handle && (handle.kind === 'reader' || handle.data);
    handle = handle.call?.receiver
  ) {
    const options = callsOn(handle).filter((each) => each.result === handle && each.order < call.order);
    calls.unshift(...(handle.data && handle.call ? [handle.call] : []), ...options);
  }
  return calls;
}

/** A reader that was set up elsewhere may have options that the model has not seen. */
function isFullyWritten({ receiver }: Call): boolean {
  return receiver?.kind !== 'reader' || receiver.call?.api !== undefined;
}

/** Equal for calls that are spelt alike, and far cheaper than a spelling. */
function glanceAt({ args, closures }: Call): string {
  const first = args[0]?.value;
  const constant = first?.constant ?? first?.call?.args[0]?.value.constant;
  return `${args.length} ${closures[0]?.calls.length} ${String(constant).slice(0, 80)}`;
}

/** Bounds the work on generated code. */
const MOST_ALIKE = 250;

const twinsByModel = new Notes<Model, ReadonlyMap<Data, Twin>>();

/** The nodes that repeat an earlier one which is in sight of them. */
export function twinsIn(model: Model): ReadonlyMap<Data, Twin> {
  return remember(twinsByModel, model, () => findTwins(model));
}

function findTwins(model: Model): Map<Data, Twin> {
  const speller = new Speller(model);
  const twins = new Map<Data, Twin>();
  const originals = new Map<string, Data[]>();
  for (const data of model.data) {
    const { step, call, parents } = data;
    if (
      !step ||
      !call ||
      data.isHidden ||
      data.isStreaming ||
      data.kind === 'dstream' ||
      data.kind === 'graph' ||
      !isFullyWritten(call)
    )
      continue;
    const inputs = parents.map((parent) => speller.idOf(twins.get(parent)?.original ?? parent));
    const key = `${speller.idOf(bodyOf(data))} ${step.name} ${inputs.join()} ${glanceAt(call)}`;
    const alike = remember(originals, key, () => []);
    const inSight = alike.slice(-MOST_ALIKE).filter((other) => regionsBetween(data, other).length === 0);
    const spelling = inSight.length > 0 ? speller.step(data, call) : undefined;
    const isSame = (other: Data): boolean => other.call !== undefined && speller.step(other, other.call) === spelling;
    const original = spelling === undefined ? undefined : inSight.find(isSame);
    const before = (parents[0] && twins.get(parents[0])?.steps) ?? 0;
    if (original)
      twins.set(data, { original, steps: before + (parents.length === 0 || hasTrait(step, 'relabels') ? 0 : 1) });
    else alike.push(data);
  }
  return twins;
}

/** The same steps are written out again, or they are those of a helper that other code may call too. */
export function mayBeBuiltAgain(model: Model, data: Data): boolean {
  if (data.isHidden) return data.call?.callee?.body?.callers.length !== 1;
  return [...twinsIn(model)].some(([copy, { original }]) => copy === data || original === data);
}
