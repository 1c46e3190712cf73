import type { Callee, Variable } from '../facts';
import type { Effect, FieldSummary, FunctionSummary, MemberSummary } from '../summary';
import { complete, evaluateConstructor, evaluateLazyValue, evaluateMethod } from './definitions';
import type { Evaluation } from './evaluation';
import type { LocalClass, Scope, Term } from './scope';
import { summarizeValue } from './summarize-body';
import { fieldOf, isSerialized } from './variables';

/** A class, or a package with top-level definitions, in an evaluation that need not have reached its members. */
export interface Holder {
  readonly run: Evaluation;
  readonly name: string;
  readonly scope: Scope;
  readonly local: LocalClass | undefined;
}

function variablesOf({ scope }: Holder): Extract<Term, { kind: 'variable' }>[] {
  return [...(scope.terms?.values() ?? [])].filter((term) => term.kind === 'variable');
}

function summarizeField({ run, name: owner }: Holder, variable: Variable): FieldSummary {
  const { name, isMutable, modifiers, type, value } = variable;
  const site = { path: run.file.path, start: name.start, end: name.end };
  return {
    field: fieldOf(run, variable) ?? { name: name.text, owner, isStatic: true, isMutable, modifiers, site },
    value: isMutable ? { type } : { ...summarizeValue(value), field: undefined },
  };
}

function asMethod(summary: FunctionSummary, effects: readonly Effect[]): MemberSummary {
  return [{ signature: summary, summary: () => summary, effects: () => effects }];
}

function summarizeVariable(holder: Holder, variable: Variable): MemberSummary {
  const callee = variable.isMutable ? undefined : variable.value?.callee;
  const summary = callee?.body && callee.name === variable.name.text ? callee.summary : undefined;
  return callee && summary ? asMethod(summary, callee.effects()) : summarizeField(holder, variable);
}

export function evaluatedMethod({ run, scope }: Holder, name: string, overload: number): Callee | undefined {
  const term = scope.terms?.get(name);
  const method = term?.kind === 'methods' ? term.methods[overload] : undefined;
  if (method) evaluateMethod(run, method);
  return method?.callee;
}

export function evaluatedConstructor(holder: Holder): Callee | undefined {
  const { run, local } = holder;
  if (local) evaluateConstructor(run, local);
  for (const { lazy } of variablesOf(holder)) if (lazy) evaluateLazyValue(run, lazy);
  return local?.constructorCallee;
}

export function summarizeVariables(holder: Holder): ReadonlyMap<string, MemberSummary> {
  evaluatedConstructor(holder);
  return new Map(variablesOf(holder).map(({ variable }) => [variable.name.text, summarizeVariable(holder, variable)]));
}

/** It takes the whole class to tell which parameters become fields. */
export function summarizeSerializedFields(holder: Holder): FieldSummary[] {
  complete(holder.run, holder.local);
  return variablesOf(holder)
    .filter(({ variable }) => isSerialized(variable))
    .map(({ variable }) => summarizeField(holder, variable));
}
