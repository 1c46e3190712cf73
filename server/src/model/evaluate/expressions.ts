import { byName } from '../../source/memo';
import type { Assign, Expression, Interpolation, Node } from '../../syntax/tree';
import { isDefinition } from '../../syntax/walk';
import { STRING, typeOf } from '../types';
import type { Value } from '../values';
import { evaluateIf, evaluateMatch, evaluateTry } from './branches';
import { evaluateCallChain, evaluateNew } from './calls';
import { joinedText } from './constants';
import { declare } from './declarations';
import { complete, defineValue, evaluateFunction } from './definitions';
import type { Evaluation } from './evaluation';
import { evaluateName, referToAssigned, variableNamedBy } from './lookup';
import { evaluateFor, evaluateWhile } from './loops';
import { makeConstant, makeTuple, makeUnit, makeValue, withType } from './make-value';
import { resolveType } from './names';
import { Scope } from './scope';
import { assign } from './variables';

const scalarType = byName(typeOf);

/** Evaluates a statement whose names, if it has any, are already declared. */
export function evaluateStatement(run: Evaluation, statement: Node): void {
  if (statement.kind === 'val') defineValue(run, statement);
  else if (!isDefinition(statement)) evaluate(run, statement, true);
}

function evaluateBlock(run: Evaluation, node: Expression, statements: readonly Node[], isDiscarded: boolean): Value {
  const outer = run.scope;
  run.scope = new Scope(outer);
  const declared = statements.map((statement) => declare(run, statement));
  let result: Value | undefined;
  statements.forEach((statement, index) => {
    if (declared[index]) complete(run, declared[index]);
    else if (index < statements.length - 1 || isDefinition(statement)) evaluateStatement(run, statement);
    else result = evaluate(run, statement, isDiscarded);
  });
  run.scope = outer;
  return result ?? makeUnit(run, node);
}

function evaluateInterpolation(run: Evaluation, node: Interpolation): Value {
  const parts = node.parts.map((part) => (part.kind === 'text' ? part.value : evaluate(run, part)));
  const inputs = parts.filter((part) => typeof part !== 'string');
  const isText = node.prefix === 's' || node.prefix === 'raw' || node.prefix === 'f';
  const value = makeValue(
    run,
    node,
    'literal',
    isText ? STRING : node.prefix === '$' ? typeOf('column') : undefined,
    inputs,
  );
  if (isText && (node.prefix !== 'f' || inputs.length === 0)) value.constant = joinedText(parts);
  for (const input of inputs) run.use(input, { kind: 'packed', into: value, node });
  return value;
}

function evaluateAssign(run: Evaluation, node: Assign): Value {
  const named = variableNamedBy(run, node.target);
  if (named) referToAssigned(run, node.target, named);
  else run.use(evaluate(run, node.target), { kind: 'inspected', node });
  const value = evaluate(run, node.value);
  if (named) assign(run, named.variable, value, { node, target: named.name, operator: '=' });
  else run.use(value, { kind: 'stored', node });
  return makeUnit(run, node);
}

function evaluateOpaque(run: Evaluation, node: Expression, children: readonly Node[]): Value {
  // Nothing is known of what happens to a value here, so it is neither discarded nor followed.
  const declared = children.map((child) => declare(run, child));
  for (const [index, child] of children.entries()) {
    if (declared[index]) complete(run, declared[index]);
    else if (isDefinition(child)) evaluateStatement(run, child);
    else run.use(evaluate(run, child), { kind: 'stored', node: child });
  }
  return makeValue(run, node, 'external');
}

function evaluateLeaf(run: Evaluation, node: Exclude<Expression, { kind: 'block' | 'if' | 'match' | 'try' }>): Value {
  switch (node.kind) {
    case 'name':
      return evaluateName(run, node);
    case 'literal':
      return makeConstant(
        run,
        node,
        'literal',
        scalarType(node.type),
        node.type === 'Unit' || node.type === 'Symbol' ? undefined : node.value,
      );
    case 'interpolation':
      return evaluateInterpolation(run, node);
    case 'call':
      return evaluateCallChain(run, node);
    case 'new':
      return evaluateNew(run, node);
    case 'function':
      return evaluateFunction(run, node);
    case 'while':
      return evaluateWhile(run, node);
    case 'for':
      return evaluateFor(run, node);
    case 'assign':
      return evaluateAssign(run, node);
    case 'tuple':
      return makeTuple(
        run,
        node,
        node.items.map((item) => evaluate(run, item)),
      );
    case 'ascription':
      return withType(run, evaluate(run, node.value), resolveType(run, run.scope, node.type));
    case 'return':
    case 'throw': {
      const value = node.value && evaluate(run, node.value);
      if (value && node.kind === 'return') run.frame.returned.push(value);
      else if (value) run.use(value, { kind: 'inspected', node });
      return makeValue(run, node, 'literal', typeOf('Nothing'));
    }
    case 'opaque':
      return evaluateOpaque(run, node, node.children);
  }
}

function evaluateNode(run: Evaluation, node: Expression, isDiscarded: boolean): Value {
  switch (node.kind) {
    case 'block':
      return evaluateBlock(run, node, node.statements, isDiscarded);
    case 'if':
      return evaluateIf(run, node, isDiscarded);
    case 'match':
      return evaluateMatch(run, node, isDiscarded);
    case 'try':
      return evaluateTry(run, node, isDiscarded);
    default: {
      const value = evaluateLeaf(run, node);
      if (isDiscarded) run.use(value, { kind: 'discarded', node });
      return value;
    }
  }
}

/** `isDiscarded` says that nothing receives the value. */
export function evaluate(run: Evaluation, node: Expression, isDiscarded = false): Value {
  const value = evaluateNode(run, node, isDiscarded);
  run.values[node.id] = value;
  return value;
}
