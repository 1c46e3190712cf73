import { lastOf } from '../../source/lists';
import type { ClassDefinition, MethodDefinition, Node, Parameter, ValueDefinition } from '../../syntax/tree';
import { bindingsOf } from '../../syntax/walk';
import { nameUnder } from '../qualified-names';
import type { Signature } from '../summary';
import { LocalCallee } from './callees';
import type { Evaluation } from './evaluation';
import { enclosingClassOf, Scope, scopesFrom } from './scope';
import type { LazyValue, LocalClass, LocalMethod } from './scope';
import { declareVariable } from './variables';

/** What a statement declared, for the pass that evaluates it. */
export type Declared = LocalClass | LocalMethod | LazyValue | undefined;

export function signatureOf(run: Evaluation, name: string, lists: readonly (readonly Parameter[])[]): Signature {
  const parameters: string[] = [];
  let first: readonly Parameter[] | undefined;
  let required = 0;
  for (const list of lists) {
    if (list[0]?.modifiers.includes('implicit')) continue;
    first ??= list;
    for (const { name, defaultValue } of list) {
      parameters.push(name.text);
      if (list === first && !defaultValue) required++;
    }
  }
  const last = first && lastOf(first);
  const isVariadic = last !== undefined && run.file.text[last.end - 1] === '*';
  return {
    name,
    parameters,
    fewestArguments: required - (isVariadic ? 1 : 0),
    mostArguments: isVariadic ? Infinity : (first?.length ?? 0),
  };
}

function declareMethod(run: Evaluation, definition: MethodDefinition): LocalMethod {
  const { scope, region } = run;
  const name = definition.name.text;
  const body = run.newBody('method', name, definition, region, enclosingClassOf(scope));
  const signature = signatureOf(run, name, definition.lists);
  const callee = new LocalCallee(run, body, signature, definition.name);
  const method: LocalMethod = {
    definition,
    scope,
    region,
    progress: 'waiting',
    signature,
    owner: scope.members,
    body,
    callee,
  };
  const earlier = scope.terms?.get(name);
  const redefines = run.file.cells !== undefined && !scope.members;
  if (earlier?.kind === 'methods' && !redefines) earlier.methods.push(method);
  else scope.declare(name, { kind: 'methods', methods: [method] });
  return method;
}

function declareValue(run: Evaluation, definition: ValueDefinition): LazyValue | undefined {
  const { scope, region } = run;
  const { isMutable, modifiers, type: annotation } = definition;
  const lazy: LazyValue | undefined = modifiers.includes('lazy')
    ? { definition, scope, region, progress: 'waiting' }
    : undefined;
  const owner = scope.members;
  if (!lazy && !owner) return undefined;
  for (const name of bindingsOf(definition.pattern)) {
    declareVariable(run, name, {
      form: owner ? 'field' : 'local',
      isMutable,
      modifiers,
      definition,
      annotation,
      owner,
      lazy,
    });
  }
  return lazy;
}

export function declareClass(run: Evaluation, definition: ClassDefinition): LocalClass {
  const { scope: outside, region } = run;
  const outer = enclosingClassOf(outside);
  const isMember = outside.members !== undefined;
  const isTopLevel = region.kind === 'body' && region.form === 'file';
  const packageName = scopesFrom(outside).find((scope) => scope.packageName !== undefined)?.packageName;
  const isObject = definition.form === 'object' || definition.form === 'package-object';
  const isNameable = (isMember || isTopLevel) && definition.form !== 'anonymous';
  const holder = outer?.qualifiedName ?? packageName;
  const ownName = `${isNameable ? '' : `$${definition.start}.`}${definition.name.text || 'anonymous'}`;
  const qualifiedName = holder === undefined ? ownName : nameUnder(holder, ownName);
  const isStatic = isObject && (isTopLevel || (isMember && outer?.isStatic === true));
  const scope = new Scope(outside);
  const body = run.newBody('class', definition.name.text, definition, region, undefined);
  const signature = signatureOf(run, 'new', [definition.parameters]);
  const constructorCallee = new LocalCallee(run, body, signature, definition.name);
  const local: LocalClass = {
    definition,
    qualifiedName,
    isStatic,
    outer,
    scope,
    region,
    body,
    constructorCallee,
    progress: 'waiting',
    parents: undefined,
    declared: [],
  };
  Object.assign(body, { owner: local });
  scope.members = local;
  run.classes.register(local);
  if (isObject) outside.declare(definition.name.text, { kind: 'object', qualifiedName });
  else if (definition.form !== 'anonymous') outside.declareType(definition.name.text, { kind: 'class', qualifiedName });
  if (definition.form === 'package-object') (scope.wildcards ??= []).push(qualifiedName);
  run.inBody(body, scope, () => {
    for (const name of definition.typeParameters) scope.declareType(name, { kind: 'parameter' });
    for (const { name, type: annotation, modifiers } of definition.parameters) {
      declareVariable(run, name, {
        form: 'field',
        modifiers,
        isMutable: modifiers.includes('var'),
        annotation,
        owner: local,
      });
    }
    for (const member of definition.members) local.declared.push(declare(run, member));
  });
  return local;
}

/** Brings a statement's names into the current scope, without evaluating anything. */
export function declare(run: Evaluation, statement: Node): Declared {
  switch (statement.kind) {
    case 'def':
      return declareMethod(run, statement);
    case 'class':
      return declareClass(run, statement);
    case 'val':
      return declareValue(run, statement);
    case 'type':
      run.scope.declareType(statement.name.text, { kind: 'alias', type: statement.type, scope: run.scope });
      return undefined;
    case 'import':
      run.scope.addImports(statement);
      return undefined;
    default:
      return undefined;
  }
}
