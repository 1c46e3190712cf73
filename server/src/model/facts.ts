import { flatMapped } from '../source/lists';
import type { ApiMethod } from '../spark/api/method';
import type { LibraryMethod } from '../spark/libraries';
import type { Expression, Identifier, Node, TypeName, ValueDefinition } from '../syntax/tree';
import type { Body, Closure, EnclosingClass, Place, Region } from './regions';
import type { Effect, FunctionSummary } from './summary';
import type { Type } from './types';
import type { Data, Value } from './values';

export interface CallArgument {
  readonly name: string | undefined;
  readonly node: Expression;
  readonly value: Value;
  readonly isSpread: boolean;
  /** Which argument list it is in. */
  readonly list: number;
}

/** A function of the project's own. */
export interface Callee {
  readonly name: string;
  /** Only for one in this file. */
  readonly body: Body | undefined;
  /** Absent while a recursive function is still being evaluated. */
  readonly summary: FunctionSummary | undefined;
  /** What a call does, through any depth of helpers. */
  effects(): readonly Effect[];
}

/** A method call, a selection, an operator or a `new`. Its order comes after that of its arguments and closures. */
export interface Call extends Place {
  /** A `CallNode` or `New`; a `For` over Spark data; a `Name` for a bare method name. */
  readonly node: Expression;
  /** The span to report at: the method's name, or the class's after `new`. */
  readonly name: Identifier;
  readonly receiver: Value | undefined;
  readonly args: readonly CallArgument[];
  readonly closures: readonly Closure[];
  readonly result: Value;
  readonly api: ApiMethod | undefined;
  readonly library: LibraryMethod | undefined;
  readonly callee: Callee | undefined;
  /** For static calls and constructors, imports resolved: `java.sql.DriverManager.getConnection`, `java.net.Socket.new`. */
  readonly qualifiedName: string | undefined;
  /** Not written as a call: what `rdd.foreach(store)` does for each record, or what `for (x <- rdd)` stands for. */
  readonly isImplied: boolean;
  /** What the callee does with data was repeated here as hidden nodes, marks and jobs. A recursive call is not. */
  readonly isReplayed: boolean;
}

/** An action on a lineage node. */
export interface Job extends Place {
  readonly call: Call;
  readonly data: Data;
  /** The action itself, which for a hidden job is not `call.api`. */
  readonly action: ApiMethod;
  /** Started inside the helper that `call` runs. */
  readonly isHidden: boolean;
}

export interface Variable {
  readonly name: Identifier;
  readonly form: 'local' | 'parameter' | 'pattern' | 'field';
  readonly isMutable: boolean;
  readonly modifiers: readonly string[];
  /** Where it is declared. */
  readonly region: Region;
  /** The class of a field. Constructor parameters are fields. */
  readonly owner: EnclosingClass | undefined;
  readonly definition: ValueDefinition | undefined;
  readonly annotation: TypeName | undefined;
  readonly references: Reference[];
  readonly assignments: Assignment[];
  type: Type | undefined;
  /** The value that it starts with. */
  value: Value | undefined;
}

/** A bare name that is read or called: a variable, a member of an enclosing class, a local method, or `this`. */
export interface Reference extends Place {
  readonly name: Identifier;
  readonly node: Expression;
  readonly variable: Variable | undefined;
  /** The variable's value at that point. */
  readonly value: Value | undefined;
  readonly callee: Callee | undefined;
  /** The enclosing class or object whose `this` the name goes through. */
  readonly through: EnclosingClass | undefined;
}

/** `x = e`, or `x += e` on a `var`. */
export interface Assignment extends Place {
  readonly variable: Variable;
  readonly node: Node;
  readonly target: Identifier;
  readonly operator: string;
  readonly previous: Value;
  readonly value: Value;
}

/** An argument by position, or by its name where the call names it. */
export function argumentOf(call: Call, index: number, name?: string): CallArgument | undefined {
  const named = name === undefined ? undefined : call.args.find((argument) => argument.name === name);
  const positional = call.args[index];
  return named ?? (positional?.name === undefined || name === undefined ? positional : undefined);
}

/** The calls made on a value, in order: a builder's or reader's options, for instance. */
export function callsOn(value: Value): Call[] {
  return flatMapped(value.uses, (use) => (use.kind === 'receiver' ? [use.call] : []));
}

export function isAssertion({ name, receiver }: Pick<Call, 'name' | 'receiver'>): boolean {
  return !receiver && /^(?:require|assert|assume)$/.test(name.text);
}
