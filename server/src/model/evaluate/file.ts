import { lastOf } from '../../source/lists';
import type { Node } from '../../syntax/tree';
import { nameUnder } from '../qualified-names';
import { declare } from './declarations';
import type { Declared } from './declarations';
import { complete } from './definitions';
import type { Evaluation } from './evaluation';
import { evaluateStatement } from './expressions';
import { Scope } from './scope';

export interface TopLevelStatement {
  readonly node: Node;
  readonly scope: Scope;
  declared: Declared;
}

function inTheirPackages(run: Evaluation): TopLevelStatement[] {
  const open = [{ scope: run.scope, end: Infinity }];
  const statements: TopLevelStatement[] = [];
  for (const node of run.tree.root.statements) {
    while ((lastOf(open)?.end ?? Infinity) <= node.start) open.pop();
    const outer = lastOf(open)?.scope ?? run.scope;
    if (node.kind !== 'package') {
      statements.push({ node, scope: outer, declared: undefined });
      continue;
    }
    const scope = new Scope(outer);
    scope.packageName = outer.packageName === undefined ? node.name : nameUnder(outer.packageName, node.name);
    open.push({ scope, end: node.scopeEnd });
  }
  return statements;
}

/** Declares what a file defines, and evaluates the statements that stand outside any definition. */
export function beginFile(run: Evaluation): TopLevelStatement[] {
  const statements = inTheirPackages(run);
  // In a notebook a later definition replaces an earlier one, so none is visible before its cell.
  const isSequential = run.file.cells !== undefined;
  const declareIn = (statement: TopLevelStatement): void => {
    run.scope = statement.scope;
    statement.declared = declare(run, statement.node);
  };
  if (!isSequential) {
    statements.forEach(declareIn);
    for (const { scope } of statements) scope.settled ??= { heads: new Map(), strangers: new Set() };
  }
  for (const statement of statements) {
    if (isSequential) declareIn(statement);
    run.scope = statement.scope;
    if (!statement.declared) evaluateStatement(run, statement.node);
    else if (isSequential) complete(run, statement.declared);
  }
  return statements;
}

/** Evaluates whatever has not been needed yet. */
export function finishFile(run: Evaluation, statements: readonly TopLevelStatement[]): void {
  for (const { declared } of statements) complete(run, declared);
  for (const postponed of run.pending) postponed();
}
