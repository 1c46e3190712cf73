import type { Identifier, Node, TypeName, ValueDefinition } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import type { Assignment, Reference, Variable } from '../facts';
import { bodyOf } from '../regions';
import type { Loop } from '../regions';
import { isData } from '../values';
import type { Field, Value } from '../values';
import type { Evaluation } from './evaluation';
import { addName, derive, draftOf, makeValue, merge, partOf, withType } from './make-value';
import { declaredTerm } from './scope';
import type { LazyValue, LocalClass, Scope } from './scope';

export interface VariableDetails {
  readonly form: Variable['form'];
  readonly modifiers?: readonly string[];
  readonly isMutable?: boolean;
  readonly definition?: ValueDefinition;
  readonly annotation?: TypeName;
  readonly owner?: LocalClass;
  readonly lazy?: LazyValue;
}

/** What a branch left in the `var`s that it assigned. */
export type Changes = ReadonlyMap<Variable, Value>;

export const NO_CHANGES: Changes = new Map();

export function isAssignmentOperator(name: string): boolean {
  return name[name.length - 1] === '=' && /^[-+*/%&|^:<>]+=$/.test(name) && name !== '<=' && name !== '>=';
}

export function declareVariable(run: Evaluation, name: Identifier, details: VariableDetails): Variable {
  const { form, modifiers = [], isMutable = false, definition, annotation, owner, lazy } = details;
  const references: Reference[] = [];
  const assignments: Assignment[] = [];
  // Node 20 gives each object that starts with a spread, and then gains a key, a slow shape of its own.
  const variable: Variable = {
    name,
    form,
    isMutable,
    modifiers,
    region: run.region,
    owner,
    definition,
    annotation,
    references,
    assignments,
    type: undefined,
    value: undefined,
  };
  run.variables.push(variable);
  run.scope.declare(name.text, { kind: 'variable', variable, lazy });
  run.scope.hasMutableVariable ||= isMutable;
  return variable;
}

export function fieldOf(run: Evaluation, { name, owner, isMutable, modifiers }: Variable): Field | undefined {
  if (!owner) return undefined;
  const site = { path: run.file.path, start: name.start, end: name.end };
  return { name: name.text, owner: owner.qualifiedName, isStatic: owner.isStatic, isMutable, modifiers, site };
}

/** Whether a field is sure to hold something when its object is serialized. A `var` may still be null. */
export function isSerialized({
  owner,
  isMutable,
  modifiers,
  definition,
  references,
  region,
  value,
}: Variable): boolean {
  if (!owner || isMutable || value?.constant === null || modifiers.includes('lazy') || modifiers.includes('@transient'))
    return false;
  const { members } = owner.definition;
  if (members.some((member) => member.kind === 'def' && /^write(?:Object|Replace|External)$/.test(member.name.text)))
    return false;
  if (definition) return definition.value !== undefined;
  // A plain constructor parameter becomes a field only when a method needs it.
  return modifiers.includes('val') || references.some((reference) => bodyOf(reference) !== region);
}

function setCurrent(run: Evaluation, variable: Variable, value: Value): void {
  const { current, trail } = run.frame;
  trail.push([variable, current.get(variable)]);
  current.set(variable, value);
  if (!value.variables.includes(variable)) addName(value, variable);
}

/** An `App`'s fields are its program's local variables. Any other field can be read from elsewhere. */
function isVisibleElsewhere({ owner }: Variable): boolean {
  return owner !== undefined && !owner.definition.parents.some((parent) => parent.type.name === 'App');
}

export function initialize(run: Evaluation, variable: Variable, value: Value): void {
  variable.value = value;
  if (value.constant !== null) variable.type ??= value.type;
  value.field ??= fieldOf(run, variable);
  if (isVisibleElsewhere(variable)) run.use(value, { kind: 'stored', node: value.node });
  if (variable.isMutable) setCurrent(run, variable, value);
  else addName(value, variable);
}

/** A variable whose value cannot be followed: only its type is known. */
export function unknownContent(run: Evaluation, variable: Variable, node: Node): Value {
  const value = makeValue(run, node, 'external', variable.type);
  value.field = fieldOf(run, variable);
  addName(value, variable);
  return value;
}

export function readVariable(run: Evaluation, variable: Variable, node: Node): Value {
  const { current, onEntry, body } = run.frame;
  const known = variable.isMutable ? current.get(variable) : variable.value;
  if (known) return known;
  const value = onEntry.get(variable) ?? unknownContent(run, variable, node);
  if (!onEntry.has(variable)) {
    // It was there before any branch or loop of this body.
    Object.assign(value, { region: body });
    onEntry.set(variable, value);
    if (variable.value && isData(variable.value)) run.use(variable.value, { kind: 'stored', node });
  }
  return value;
}

export function assign(
  run: Evaluation,
  variable: Variable,
  assigned: Value,
  at: { node: Node; target: Identifier; operator: string },
): void {
  const previous = readVariable(run, variable, at.node);
  const value = withType(
    run,
    assigned,
    variable.type && (variable.annotation ? variable.type : { name: variable.type.name, args: [] }),
  );
  const assignment = { variable, previous, value, region: run.region, order: run.tick(), ...at };
  variable.assignments.push(assignment);
  run.assignments.push(assignment);
  const isOuter = bodyOf(variable) !== run.frame.body;
  if (isOuter) run.frame.body.outerWrites.add(variable);
  if (isOuter || isVisibleElsewhere(variable)) run.use(value, { kind: 'stored', node: at.node });
  setCurrent(run, variable, value);
}

/** After a call to code that assigns these. */
export function forget(run: Evaluation, variables: Iterable<Variable>, node: Node): void {
  for (const variable of variables) {
    if (bodyOf(variable) !== run.frame.body) run.frame.body.outerWrites.add(variable);
    setCurrent(run, variable, unknownContent(run, variable, node));
  }
}

/** Runs one arm of a choice, and takes its assignments back. */
export function tentatively<T>(run: Evaluation, action: () => T): { result: T; changes: Changes } {
  const { current, trail } = run.frame;
  const mark = trail.length;
  const result = action();
  if (trail.length === mark) return { result, changes: NO_CHANGES };
  const changes = new Map<Variable, Value>();
  for (const [variable, earlier] of trail.splice(mark).reverse()) {
    const latest = current.get(variable);
    if (latest && !changes.has(variable)) changes.set(variable, latest);
    if (earlier) current.set(variable, earlier);
    else current.delete(variable);
  }
  return { result, changes };
}

/** Continues after a choice between these arms. */
export function join(run: Evaluation, node: Node, arms: readonly Changes[]): void {
  if (arms.every((changes) => changes.size === 0)) return;
  for (const variable of new Set(arms.flatMap((changes) => [...changes.keys()]))) {
    if (declaredInside(variable, node)) continue;
    const options = arms.map((changes) => changes.get(variable) ?? readVariable(run, variable, node));
    setCurrent(run, variable, merge(run, node, options, variable.annotation && variable.type));
  }
}

function declaredInside({ name }: Variable, node: Node): boolean {
  return node.start <= name.start && name.end <= node.end;
}

function assignedName(node: Node): string | undefined {
  const isUpdate = node.kind === 'call' && isAssignmentOperator(node.name.text);
  const target = node.kind === 'assign' ? node.target : isUpdate ? node.receiver : undefined;
  if (target?.kind === 'call' && target.receiver?.kind === 'name' && target.receiver.name === 'this')
    return target.name.text;
  return target?.kind === 'name' ? target.name : undefined;
}

function assignedIn(run: Evaluation, code: Node): Variable[] {
  const assigned = new Set<Variable>();
  walk(code, (node) => {
    const name = assignedName(node);
    const term = name === undefined ? undefined : declaredTerm(run.scope, name);
    if (term?.kind === 'variable' && term.variable.isMutable) assigned.add(term.variable);
  });
  return [...assigned];
}

function seesMutableVariable(scope: Scope | undefined): boolean {
  while (scope && !scope.hasMutableVariable) scope = scope.parent;
  return scope !== undefined;
}

/** A value as it is at the top of any round. */
export function carry(run: Evaluation, initial: Value, node: Node, loop: Loop | undefined, type = initial.type): Value {
  const carried = makeValue(
    run,
    node,
    'carried',
    initial.constant === null && type === initial.type ? undefined : type,
    [initial],
  );
  if (isData(initial)) derive(carried, [initial]);
  run.use(initial, { kind: 'merged', into: carried, node });
  loop?.carried.push(carried);
  if (initial.kind === 'tuple' && initial.parts) {
    carried.parts = initial.parts.map((part) => part && carry(run, part, node, loop));
  }
  return carried;
}

/** Says what a carried value has become by the end of a round. */
export function closeRound(run: Evaluation, carried: Value, next: Value, node: Node): void {
  if (next === carried) return;
  draftOf(carried).next = next;
  run.use(next, { kind: 'merged', into: carried, node });
  for (const [index, part] of (carried.parts ?? []).entries()) {
    if (part?.origin === 'carried') closeRound(run, part, partOf(run, next, index, node), node);
  }
}

/** Evaluates code that may run any number of times. `enter` puts it in its region. */
export function repeatedly<T>(
  run: Evaluation,
  code: Node,
  loop: Loop | undefined,
  enter: (action: () => T) => T,
  action: () => T,
): T {
  const assigned = seesMutableVariable(run.scope) ? assignedIn(run, code) : [];
  const before = assigned.map((variable) => [variable, readVariable(run, variable, code)] as const);
  const { result, changes } = tentatively(run, () =>
    enter(() => {
      if (before.length === 0) return action();
      const carried = before.map(
        ([variable, initial]) => [variable, carry(run, initial, code, loop, variable.type ?? initial.type)] as const,
      );
      for (const [variable, value] of carried) setCurrent(run, variable, value);
      const outcome = action();
      for (const [variable, value] of carried) closeRound(run, value, readVariable(run, variable, code), code);
      return outcome;
    }),
  );
  join(run, code, [NO_CHANGES, changes]);
  return result;
}
