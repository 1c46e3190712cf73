import { remember } from '../../source/memo';
import type { Callee, Variable } from '../facts';
import type { ClassSummary, FieldSummary, FileSummary, FunctionSummary } from '../summary';
import { headerOf } from './class-index';
import type { Evaluation } from './evaluation';
import type { TopLevelStatement } from './file';
import type { LocalClass, Scope } from './scope';
import { summarizeValue } from './summarize-body';
import { fieldOf, isSerialized } from './variables';

type Members = Pick<ClassSummary, 'fields' | 'methods'>;

function summarizeField(run: Evaluation, variable: Variable, owner: string): FieldSummary {
  const { name, isMutable, modifiers, type, value } = variable;
  const site = { path: run.file.path, start: name.start, end: name.end };
  return {
    field: fieldOf(run, variable) ?? { name: name.text, owner, isStatic: true, isMutable, modifiers, site },
    isSerialized: isSerialized(variable),
    value: isMutable ? { type } : { ...summarizeValue(value), field: undefined },
  };
}

function membersOf(run: Evaluation, scope: Scope, owner: string): Members {
  const fields = new Map<string, FieldSummary>();
  const methods = new Map<string, FunctionSummary[]>();
  const addMethod = (callee: Callee): void => {
    const { name, summary } = callee;
    if (summary) remember(methods, name, () => []).push({ effects: callee.effects(), ...summary });
  };
  scope.terms?.forEach((term) => {
    if (term.kind === 'methods') for (const { callee } of term.methods) addMethod(callee);
  });
  scope.terms?.forEach((term, name) => {
    if (term.kind !== 'variable') return;
    const { value, isMutable } = term.variable;
    if (value?.callee?.body && !isMutable && value.callee.name === name) addMethod(value.callee);
    fields.set(name, summarizeField(run, term.variable, owner));
  });
  return { fields, methods };
}

function summarizeClass(run: Evaluation, local: LocalClass): ClassSummary {
  return {
    ...headerOf(run, local),
    ...membersOf(run, local.scope, local.qualifiedName),
    constructorEffects: local.constructorCallee.effects(),
  };
}

/** Scala 3's top-level definitions, as the package object that they amount to. */
function summarizeTopLevel(run: Evaluation, scope: Scope): ClassSummary[] {
  const qualifiedName = scope.packageName;
  const members = qualifiedName === undefined ? undefined : membersOf(run, scope, qualifiedName);
  if (qualifiedName === undefined || !members || members.fields.size + members.methods.size === 0) return [];
  const site = { path: run.file.path, start: 0, end: 0 };
  return [
    { qualifiedName, form: 'package-object', modifiers: [], parents: [], site, ...members, constructorEffects: [] },
  ];
}

export function summarizeFile(run: Evaluation, statements: readonly TopLevelStatement[]): FileSummary {
  const nameable = run.classes.locals.filter((local) => !local.qualifiedName.includes('$'));
  const topLevel = [...new Set(statements.map((statement) => statement.scope))].flatMap((scope) =>
    summarizeTopLevel(run, scope),
  );
  return {
    path: run.file.path,
    prefixes: [...run.prefixes],
    classes: [...nameable.map((local) => summarizeClass(run, local)), ...topLevel],
  };
}
