import { NONE } from '../../source/none';
import type { Span } from '../../source/span';
import type { ArgumentList, CallNode, Expression, Identifier, Name, TypeName } from '../../syntax/tree';
import type { Call, CallArgument, Callee } from '../facts';
import type { Closure } from '../regions';
import { typeOf } from '../types';
import type { Type } from '../types';
import type { Value } from '../values';
import type { Evaluation } from './evaluation';
import { makeValue } from './make-value';
import type { Draft } from './make-value';

/** A call as it is written, less its receiver. */
export interface CallSite {
  readonly node: Expression;
  readonly name: Identifier;
  readonly typeArgs: readonly TypeName[];
  readonly lists: readonly ArgumentList[];
  /** A `reference` stands where a function is expected, so a method with no arguments is not called yet. */
  readonly manner: 'written' | 'reference' | 'implied';
}

/** A call while its arguments and result are being evaluated. */
export type CallDraft = { -readonly [Key in keyof Omit<Call, 'args' | 'closures'>]: Call[Key] } & {
  readonly args: CallArgument[];
  readonly closures: Closure[];
};

/** Every site is made here, so that the JavaScript engine sees one shape. */
export function makeSite(
  node: Expression,
  name: Identifier,
  lists: CallSite['lists'],
  typeArgs: CallSite['typeArgs'] = NONE,
  manner: CallSite['manner'] = 'written',
): CallSite {
  return { node, name, typeArgs, lists, manner };
}

export function siteOf(node: CallNode | Name, isReference = false): CallSite {
  const manner = isReference ? 'reference' : 'written';
  if (node.kind === 'call') return makeSite(node, node.name, node.lists, node.typeArgs, manner);
  return makeSite(node, { start: node.start, end: node.end, text: node.name }, NONE, NONE, manner);
}

export function withLists({ node, name, typeArgs, manner }: CallSite, lists: CallSite['lists']): CallSite {
  return makeSite(node, name, lists, typeArgs, manner);
}

/** The `apply` that stands unwritten after a name. */
export function applyAt({ start, end }: Span): Identifier {
  return { start, end, text: 'apply' };
}

export function argumentCountOf(site: CallSite): number {
  return site.lists[0]?.args.length ?? 0;
}

/** A further list that holds one literal indexes the result, as in `take(1)(0)`. Any other may be an implicit one. */
export function listsBeforeIndexing({ lists }: CallSite): number {
  if (lists.length < 2) return lists.length;
  const index = lists.findIndex(
    (list, at) => at > 0 && list.args.length === 1 && list.args[0]?.value.kind === 'literal',
  );
  return index < 0 ? lists.length : index;
}

/** Values that are already known, dressed as an argument list. */
export function listOfValues(
  run: Evaluation,
  { start, end, parent }: Expression,
  values: readonly Value[],
): ArgumentList {
  const args = values.map((given) => {
    const id = run.values.push(given) - 1;
    const value: Name = { kind: 'name', start, end, id, parent, outer: undefined, name: '_$given' };
    return { name: undefined, value, isSpread: false };
  });
  return { start, end, delimiter: 'parentheses', args };
}

/** A method that is named but not yet called. `invoke` calls it with the arguments that it still lacks. */
export function methodReference(
  run: Evaluation,
  site: CallSite,
  invoke: (site: CallSite) => Value,
  callee?: Callee,
): Value {
  const value = makeValue(run, site.node, 'literal', typeOf('Function'));
  value.callee = callee;
  run.methodReferences.set(value, (list) =>
    invoke(makeSite(site.node, site.name, [...site.lists, list], site.typeArgs, 'implied')),
  );
  return value;
}

export function isUncalled(site: CallSite): boolean {
  return site.manner === 'reference' && site.lists.length === 0;
}

// prettier-ignore
export function beginCall(run: Evaluation, { node, name, manner }: CallSite, receiver?: Value, qualifiedName?: string): CallDraft {
  // V8 copies a literal quickly only if it has no literal inside it.
  const args: CallArgument[] = [], closures: Closure[] = [];
  return {
    region: run.region, order: 0, node, name, receiver, args, closures, result: run.nothingYet,
    api: undefined, library: undefined, callee: undefined, qualifiedName, isImplied: manner === 'implied', isReplayed: false,
  };
}

/** Records a call whose arguments have been evaluated. */
export function recordCall(run: Evaluation, call: CallDraft): void {
  if (call.receiver) run.useInCall(call.receiver, 'receiver', call, call.node);
  for (const { value, node } of call.args) run.useInCall(value, 'argument', call, node);
  call.order = run.tick();
  run.calls.push(call);
  run.frame.body.calls.push(call);
  run.callsByNode[call.node.id] ??= call;
}

/** A new value that a call gives. */
export function makeResult(run: Evaluation, call: CallDraft, type?: Type): Draft {
  const value = makeValue(run, call.node, 'call', type);
  value.call = call;
  return (call.result = value);
}

export function endCall(run: Evaluation, call: CallDraft, type?: Type): Draft {
  recordCall(run, call);
  return makeResult(run, call, type);
}

/** Ends a call that gives a value which exists already. */
export function endCallWith(run: Evaluation, call: CallDraft, result: Value): Value {
  recordCall(run, call);
  return (call.result = result);
}
