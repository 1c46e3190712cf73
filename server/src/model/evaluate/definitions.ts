import { flatMapped } from '../../source/lists';
import { callbackRuns } from '../../spark/callbacks';
import type { Expression, FunctionNode, Identifier, Parameter, ValueDefinition } from '../../syntax/tree';
import type { Variable } from '../facts';
import type { Body } from '../regions';
import { typeOf } from '../types';
import type { Type } from '../types';
import type { Value } from '../values';
import { LocalCallee } from './callees';
import { inClosure } from './closures';
import { signatureOf } from './declarations';
import type { Declared } from './declarations';
import type { Evaluation } from './evaluation';
import { evaluate, evaluateStatement } from './expressions';
import { makeUnit, makeValue, merge, withType } from './make-value';
import { parentsOf, resolveType } from './names';
import { bindPattern } from './patterns';
import { enclosingClassOf, Scope } from './scope';
import type { LazyValue, LocalClass, LocalMethod } from './scope';
import { declareVariable, initialize } from './variables';

function hoistedVariable(run: Evaluation, name: Identifier): Variable | undefined {
  const term = run.scope.terms?.get(name.text);
  return term?.kind === 'variable' && term.variable.name === name ? term.variable : undefined;
}

export function defineValue(run: Evaluation, definition: ValueDefinition): void {
  const { isMutable, modifiers, pattern, type: annotation, value: node } = definition;
  const type = resolveType(run, run.scope, annotation);
  const parameterTypes = type?.name === 'Function' ? type.args.slice(0, -1) : [];
  const initial = node?.kind === 'function' ? evaluateFunction(run, node, parameterTypes) : node && evaluate(run, node);
  const value = initial ? withType(run, initial, type) : makeValue(run, definition, 'external', type);
  if (!initial && isMutable && /=\s*(?:_|uninitialized)$/.test(run.textOf(definition)) && value.kind !== 'scalar')
    value.constant = null;
  bindPattern(run, pattern, value, definition, (name) => {
    const variable =
      hoistedVariable(run, name) ??
      declareVariable(run, name, { form: 'local', isMutable, modifiers, definition, annotation });
    if (pattern.kind === 'binding' && value.constant === null) variable.type = type;
    return variable;
  });
}

export function bindParameter(run: Evaluation, parameter: Parameter, value: Value): void {
  const { name, modifiers, type: annotation } = parameter;
  initialize(run, declareVariable(run, name, { form: 'parameter', modifiers, annotation }), value);
}

function defineParameters(
  run: Evaluation,
  body: Body,
  parameters: readonly Parameter[],
  expected: readonly (Type | undefined)[] = [],
): void {
  parameters.forEach((parameter, index) => {
    const value = makeValue(
      run,
      body.node,
      'parameter',
      resolveType(run, run.scope, parameter.type) ?? expected[index],
    );
    body.parameters.push(value);
    const field = body.form === 'class' ? hoistedVariable(run, parameter.name) : undefined;
    if (field) initialize(run, field, value);
    else bindParameter(run, parameter, value);
  });
}

function evaluateResult(run: Evaluation, body: Body, code: Expression, type: Type | undefined): Value {
  if (type?.name === 'Unit') {
    evaluate(run, code, true);
    return makeUnit(run, code);
  }
  const last = evaluate(run, code);
  const ends = last.type?.name === 'Nothing' ? [] : [last];
  const result = withType(run, merge(run, code, [...run.frame.returned, ...ends], type), type);
  run.use(result, { kind: 'returned', from: body, node: code });
  return result;
}

/** A function literal that is not an argument, and so may be called from anywhere. */
export function evaluateFunction(
  run: Evaluation,
  node: FunctionNode,
  parameterTypes: readonly (Type | undefined)[] = [],
): Value {
  const binding =
    node.parent?.kind === 'val' && node.parent.pattern.kind === 'binding' ? node.parent.pattern.name : undefined;
  const body = run.newBody('function', binding?.text ?? '', node, run.region, enclosingClassOf(run.scope));
  run.inBody(body, new Scope(run.scope), () => {
    defineParameters(run, body, node.parameters, parameterTypes);
    body.result = evaluateResult(run, body, node.body, undefined);
  });
  const value = makeValue(
    run,
    node,
    'literal',
    typeOf('Function', ...body.parameters.map((each) => each.type), body.result?.type),
  );
  value.callee = new LocalCallee(run, body, signatureOf(run, body.name, [node.parameters]), binding ?? node);
  run.values[node.id] = value;
  return value;
}

export function evaluateMethod(run: Evaluation, method: LocalMethod): void {
  // A method sees its object's fields as the constructor leaves them.
  if (method.owner) evaluateConstructor(run, method.owner);
  if (method.progress !== 'waiting' || !run.canDemand) return;
  method.progress = 'running';
  const { body, definition } = method;
  run.inBody(body, new Scope(method.scope), () => {
    for (const name of definition.typeParameters) run.scope.declareType(name, { kind: 'parameter' });
    const type = resolveType(run, run.scope, definition.returnType);
    const code = definition.body;
    defineParameters(
      run,
      body,
      flatMapped(definition.lists, (list) => list),
    );
    const runs = method.owner && callbackRuns(parentsOf(run, method.owner), definition.name.text);
    if (!code) {
      for (const parameter of body.parameters) run.use(parameter, { kind: 'stored', node: definition });
      body.result = makeValue(run, definition, 'external', type);
    } else if (runs) {
      const callback = { node: definition, runs, call: undefined, callee: undefined };
      body.result = inClosure(
        run,
        callback,
        () => body.parameters,
        () => evaluateResult(run, body, code, type),
      ).result;
    } else {
      body.result = evaluateResult(run, body, code, type);
    }
  });
  method.progress = 'done';
}

export function evaluateLazyValue(run: Evaluation, lazy: LazyValue): void {
  if (lazy.scope.members) evaluateConstructor(run, lazy.scope.members);
  if (lazy.progress !== 'waiting' || !run.canDemand) return;
  lazy.progress = 'running';
  const { definition, region, scope } = lazy;
  const name = definition.pattern.kind === 'binding' ? definition.pattern.name.text : '';
  run.inBody(run.newBody('lazy', name, definition, region, enclosingClassOf(scope)), scope, () =>
    defineValue(run, definition),
  );
  lazy.progress = 'done';
}

export function evaluateConstructor(run: Evaluation, local: LocalClass): void {
  if (local.progress !== 'waiting' || !run.canDemand) return;
  if (local.scope.parent?.members) evaluateConstructor(run, local.scope.parent.members);
  if (local.progress !== 'waiting') return;
  local.progress = 'running';
  const { body, definition, scope } = local;
  run.inBody(body, scope, () => {
    defineParameters(run, body, definition.parameters);
    for (const { lists } of definition.parents) {
      for (const { args } of lists) {
        for (const { value } of args) run.use(evaluate(run, value), { kind: 'stored', node: value });
      }
    }
    definition.members.forEach((member, index) => local.declared[index] ?? evaluateStatement(run, member));
    body.result = makeUnit(run, definition);
  });
  local.progress = 'done';
}

/** Evaluates a definition, and all that it holds, unless something has needed it already. */
export function complete(run: Evaluation, declared: Declared): void {
  if (!declared) return;
  if (!run.canDemand) return void run.pending.push(() => complete(run, declared));
  if ('signature' in declared) return evaluateMethod(run, declared);
  if (!('qualifiedName' in declared)) return evaluateLazyValue(run, declared);
  evaluateConstructor(run, declared);
  for (const member of declared.declared) complete(run, member);
}
