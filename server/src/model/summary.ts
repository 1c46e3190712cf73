import type { Site } from '../source/span';
import type { ApiMethod } from '../spark/api/method';
import type { ClassDefinition } from '../syntax/tree';
import type { Type } from './types';
import type { Constant, Field, MarkKind, SourceKind } from './values';

/**
 * What other files may know of one file. It depends on that file's text alone. The parts that are functions are worked
 * out when first called.
 */
export interface FileSummary {
  readonly path: string;
  /** The packages and wildcard imports in which its unresolved names are to be looked up. */
  readonly prefixes: readonly string[];
  readonly classes: readonly ClassSummary[];
}

export interface ClassHeader {
  readonly qualifiedName: string;
  readonly form: ClassDefinition['form'];
  readonly modifiers: readonly string[];
  /** Qualified where they could be resolved. Self types count. */
  readonly parents: readonly string[];
  /** Its name. */
  readonly site: Site;
}

export interface ClassSummary {
  readonly header: ClassHeader;
  member(name: string): MemberSummary | undefined;
  constructorEffects(): readonly Effect[];
  /** Those that are sure to hold something when an instance is serialized. */
  serializedFields(): readonly FieldSummary[];
}

/** A field, or the overloads of a method. A `val` that holds a function literal counts as a method. */
export type MemberSummary = FieldSummary | readonly Overload[];

export interface Overload {
  readonly signature: Signature;
  summary(): FunctionSummary | undefined;
  /** Apart from the summary, since few calls are asked what they do. */
  effects(): readonly Effect[];
}

export interface FieldSummary {
  readonly field: Field;
  readonly value: ValueSummary;
}

export interface Signature {
  readonly name: string;
  /** The names in all its lists, bar implicit ones. */
  readonly parameters: readonly string[];
  /** How many arguments its first list takes. */
  readonly fewestArguments: number;
  readonly mostArguments: number;
}

export interface FunctionSummary extends Signature {
  readonly site: Site;
  readonly returns: ValueSummary;
  /** The type of its one function parameter, which says what a function written at the call is given. */
  readonly callback?: Type;
  /** The lineage that it builds on its parameters or returns, parents first. A call replays it. */
  readonly lineage: readonly NodeSummary[];
  /** The parameters that are collections which it only sums, counts or otherwise aggregates. */
  readonly aggregated: readonly number[];
}

export interface ValueSummary {
  readonly type?: Type;
  readonly constant?: Constant;
  readonly size?: number;
  readonly field?: Field;
  /** An index into the function's lineage. */
  readonly node?: number;
  /** It is this very parameter. */
  readonly parameter?: number;
  readonly parts?: readonly ValueSummary[];
  /** It is whatever this function or field of another file gives. */
  readonly link?: string;
}

export interface NodeSummary {
  readonly type: Type;
  readonly parents: readonly number[];
  readonly parameter?: number;
  readonly step?: ApiMethod;
  readonly isMerge?: boolean;
  readonly source?: SourceKind;
  readonly isStreaming?: boolean;
  /** In the order in which they happen across the whole function. */
  readonly events: readonly NodeEvent[];
}

export type NodeEvent = { readonly order: number } & (
  { readonly kind: MarkKind | 'escape'; readonly level?: string } | { readonly kind: 'job'; readonly action: ApiMethod }
);

/** Something that calling a function does, where it is called. */
export interface Effect {
  /**
   * `writes` is a write through a connection that the function did not open; `formats` is a use of a date format that
   * threads share; `calls` is a link to another file.
   */
  readonly kind: 'opens' | 'writes' | 'checkpoints' | 'formats' | 'calls';
  /** What is opened or written to (`JDBC connection`), or the name that is called. */
  readonly label: string;
  readonly site: Site;
  /** What is opened is put in a `var`, where later calls find it. */
  readonly isKept?: boolean;
  /** It may come from a pool. */
  readonly isBorrowed?: boolean;
  /** It happens once for each element of this parameter. */
  readonly perElementOf?: number;
  /** A write goes through this parameter, and not through a shared connection. */
  readonly throughParameter?: number;
}
