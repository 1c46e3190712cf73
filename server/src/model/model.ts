import type { Annotated } from '../source/memo';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';
import type { SparkKind } from '../spark/api/method';
import type { Node, SyntaxTree } from '../syntax/tree';
import type { Assignment, Call, Job, Reference, Variable } from './facts';
import type { Project } from './project';
import type { Body, Closure, Loop } from './regions';
import type { ClassHeader } from './summary';
import type { Type } from './types';
import type { Data, Field, Value } from './values';

/** A class, trait or object of the project, in any file. */
export interface ProjectClass extends ClassHeader {
  /** One entry for each of `parents`; undefined where it is not the project's. */
  parentClasses(): readonly (ProjectClass | undefined)[];
  /** The fields that Java serialization is sure to write, with their types. */
  serializedFields(): readonly (Field & { readonly type: Type | undefined })[];
}

/** Everything known about one file. Lists are in order of evaluation. */
export interface Model extends Annotated {
  readonly file: SourceFile;
  readonly tree: SyntaxTree;
  readonly project: Project;
  readonly allCalls: readonly Call[];
  /** Those that reach a row of the API table. */
  readonly apiCalls: readonly Call[];
  /** Parents come before their children. */
  readonly data: readonly Data[];
  readonly jobs: readonly Job[];
  readonly bodies: readonly Body[];
  readonly closures: readonly Closure[];
  readonly loops: readonly Loop[];
  readonly variables: readonly Variable[];
  readonly references: readonly Reference[];
  readonly assignments: readonly Assignment[];
  /** Calls of API methods on a kind of Spark value; all of them if no name is given. */
  calls(receiver: SparkKind, ...names: string[]): readonly Call[];
  valueOf(node: Node): Value | undefined;
  callAt(node: Node): Call | undefined;
  textOf(span: Span): string;
  /** The class or trait that a type names. */
  classNamed(qualifiedName: string): ProjectClass | undefined;
}
