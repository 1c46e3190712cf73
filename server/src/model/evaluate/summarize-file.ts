import type { ClassSummary, FileSummary, FunctionSummary } from '../summary';
import { headerOf } from './class-index';
import type { Evaluation } from './evaluation';
import type { TopLevelStatement } from './file';
import type { LocalClass, Scope } from './scope';
import { summarizeValue } from './summarize-body';
import { fieldOf, isSerialized } from './variables';

type Members = Pick<ClassSummary, 'fields' | 'methods'>;

function membersOf(run: Evaluation, scope: Scope, owner: string): Members {
  const terms = [...(scope.terms?.values() ?? [])];
  const callees = terms.flatMap((term) => (term.kind === 'methods' ? term.methods.map((method) => method.callee) : []));
  const variables = terms.flatMap((term) => (term.kind === 'variable' ? [term.variable] : []));
  const functions = variables.flatMap(({ value, isMutable, name }) =>
    value?.callee?.body && !isMutable && value.callee.name === name.text ? [value.callee] : [],
  );
  const methods = [...callees, ...functions].flatMap((callee): FunctionSummary[] =>
    callee.summary ? [{ ...callee.summary, effects: callee.effects() }] : [],
  );
  const fields = variables.map((variable) => {
    const { name, isMutable, modifiers, type, value } = variable;
    const field = fieldOf(run, variable) ?? {
      name: name.text,
      owner,
      isStatic: true,
      isMutable,
      modifiers,
      site: { path: run.file.path, start: name.start, end: name.end },
    };
    return {
      ...field,
      isSerialized: isSerialized(variable),
      value: isMutable ? { type } : { ...summarizeValue(value), field: undefined },
    };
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
  if (qualifiedName === undefined || !members || members.fields.length + members.methods.length === 0) return [];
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
