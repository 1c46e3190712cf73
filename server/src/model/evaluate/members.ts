import type { Node } from '../../syntax/tree';
import type { Callee, Variable } from '../facts';
import type { FieldSummary, FileSummary, Signature } from '../summary';
import type { Value } from '../values';
import { remoteCallee, resolvedValue } from './callees';
import type { KnownClass } from './class-index';
import { evaluateConstructor, evaluateLazyValue, evaluateMethod } from './definitions';
import type { Evaluation } from './evaluation';
import { resolveType } from './names';
import { valueFromSummary } from './replay';
import type { Term } from './scope';
import { readVariable, unknownContent } from './variables';

export interface MethodMember {
  readonly kind: 'method';
  /** Absent when several overloads fit. */
  readonly target: { readonly callee: Callee; readonly signature: Signature } | undefined;
}

/** What a name stands for. */
export type Member =
  | Exclude<Term, { kind: 'methods' }>
  | MethodMember
  | { readonly kind: 'field'; readonly field: FieldSummary; readonly file: FileSummary };

/** `count` is the number of arguments, if any list is written. */
function chooseOverload<T>(
  overloads: readonly T[],
  signatureOf: (overload: T) => Signature,
  count: number | undefined,
): T | undefined {
  if (overloads.length === 1) return overloads[0];
  const fitting = overloads.filter((overload) => {
    const { fewestArguments, mostArguments } = signatureOf(overload);
    return fewestArguments <= (count ?? 0) && (count ?? 0) <= mostArguments;
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

export function memberFromTerm(run: Evaluation, term: Term, count: number | undefined): Member {
  if (term.kind !== 'methods') return term;
  const method = chooseOverload(term.methods, (each) => each.signature, count);
  if (method) evaluateMethod(run, method);
  return { kind: 'method', target: method };
}

function ownMember(run: Evaluation, known: KnownClass, name: string, count: number | undefined): Member | undefined {
  if (known.local) {
    const term = known.local.scope.terms?.get(name);
    if (term) evaluateConstructor(run, known.local);
    return term && memberFromTerm(run, term, count);
  }
  if (!known.remote) return undefined;
  const { summary, file } = known.remote;
  const member = summary.member(name);
  if (!member || 'field' in member) return member && { kind: 'field', field: member, file };
  const overload = chooseOverload(member, (each) => each.signature, count);
  const callee = overload && remoteCallee(run, file, overload);
  return { kind: 'method', target: callee && { callee, signature: overload.signature } };
}

/** A member of a class, or of one of its ancestors in the project. */
export function memberOf(
  run: Evaluation,
  known: KnownClass | undefined,
  name: string,
  count: number | undefined,
): Member | undefined {
  if (!known) return undefined;
  for (const each of run.classes.withAncestors(known)) {
    const member = ownMember(run, each, name, count);
    if (member) return member;
  }
  return undefined;
}

/** The field of some other instance: the same type and constant, but not the same object. */
function copyOf(run: Evaluation, variable: Variable, node: Node): Value {
  const copy = unknownContent(run, variable, node);
  if (!variable.isMutable) Object.assign(copy, { constant: variable.value?.constant, size: variable.value?.size });
  return copy;
}

/** Reads a variable or a field. `isOwn` is false for a field of an instance other than `this`. */
export function readMember(
  run: Evaluation,
  member: Extract<Member, { kind: 'variable' | 'field' }>,
  node: Node,
  isOwn: boolean,
): Value {
  if (member.kind === 'field') {
    const { value, field } = member.field;
    return valueFromSummary(run, node, { ...resolvedValue(run, member.file, value), field });
  }
  const { variable, lazy } = member;
  if (lazy) evaluateLazyValue(run, lazy);
  if (!variable.value) variable.type ??= resolveType(run, run.scope, variable.annotation);
  return isOwn ? readVariable(run, variable, node) : copyOf(run, variable, node);
}
