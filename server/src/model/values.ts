import type { Annotated } from '../source/memo';
import type { Site } from '../source/span';
import type { ApiMethod, SparkKind, Trait } from '../spark/api/method';
import type { Node } from '../syntax/tree';
import type { Call, Callee, Job, Variable } from './facts';
import type { Body, Closure, Place } from './regions';
import type { Type } from './types';

export type DataKind = 'rdd' | 'dataset' | 'dstream' | 'graph';

export type ValueKind =
  | SparkKind
  | 'scalar' // a number, Boolean, string or null
  | 'collection' // local to one JVM
  | 'iterator'
  | 'option'
  | 'tuple'
  | 'function'
  | 'instance' // of the class that `type` names
  | 'static' // a package, object or static member, named by `path`
  | 'unknown';

export type Origin =
  | 'call'
  | 'literal' // also a tuple, an interpolated string or a function; its inputs are what it was written with
  | 'parameter' // of a method or a function value
  | 'element' // what a closure or loop is given; its input is the data or collection
  | 'part' // of the tuple or pattern subject that is its input
  | 'merge' // one of its inputs, after a branch or a loop
  | 'carried' // a variable at the top of a round: its input in the first round, `next` after that
  | 'batch' // the RDD or Dataset of one micro-batch; its input is the stream
  | 'ambient' // taken for Spark's by its name alone, such as an undeclared `sc`
  | 'external'; // made where the model cannot see

export type Constant = string | number | boolean | null;

/** Something done with a value. Binding it to a local name, or taking a tuple apart, is not a use. */
export type Use = Place & { readonly node: Node } & (
    | { readonly kind: 'receiver' | 'argument'; readonly call: Call }
    | { readonly kind: 'returned'; readonly from: Body | Closure }
    | { readonly kind: 'merged' | 'packed'; readonly into: Value } // packed into a tuple or a string
    | { readonly kind: 'stored' } // in a field or container, or by a helper, beyond the model's sight
    | { readonly kind: 'inspected'; result?: Value } // a condition, or taken apart by an extractor or by a `for`, which may yield a result
    | { readonly kind: 'discarded' }
  );

/** The member of a class or object that holds a value. */
export interface Field {
  readonly name: string;
  readonly owner: string;
  /** In an object that no class or method encloses, so there is one for each JVM. */
  readonly isStatic: boolean;
  readonly isMutable: boolean;
  readonly modifiers: readonly string[];
  readonly site: Site;
}

/** What an expression evaluates to. Aliases, and calls such as `cache()`, give the very same object. */
export interface Value extends Place, Annotated {
  readonly kind: ValueKind;
  readonly origin: Origin;
  /** Where it was made. */
  readonly node: Node;
  readonly call: Call | undefined;
  readonly inputs: readonly Value[];
  readonly uses: readonly Use[];
  /** The names it is bound to, first one first. */
  readonly variables: readonly Variable[];
  type: Type | undefined;
  constant: Constant | undefined;
  /** The most elements that an immutable collection can have. */
  size: number | undefined;
  /** A tuple's items (those asked for so far, unless it was written out), or the items of a written-out collection. */
  parts: (Value | undefined)[] | undefined;
  /** The collection or iterator whose elements these follow, through `map`, `filter`, `toList` and the like. */
  elementsOf: Value | undefined;
  /** The data behind a writer, a grouped Dataset, `na` or `stat`. */
  data: Data | undefined;
  /** For a carried value: what it is at the end of a round. */
  next: Value | undefined;
  path: string | undefined;
  /** For a function value or method reference. */
  callee: Callee | undefined;
  field: Field | undefined;
}

/** `columnar` is Parquet, ORC or a table; `file` is any other read; `query` is SQL text. */
export type SourceKind = 'local' | 'columnar' | 'file' | 'query';

export type MarkKind = 'persist' | 'unpersist' | 'checkpoint' | 'localCheckpoint';

/** A call that changes how a node is stored. */
export interface Mark extends Place {
  readonly kind: MarkKind;
  readonly call: Call;
  /** Made inside the helper that `call` runs, or through a view's name. */
  readonly isHidden: boolean;
  /** The storage level that it persists at, such as `DISK_ONLY`. Absent if unknown, or if a helper only may persist. */
  readonly level: string | undefined;
}

/** A node of the lineage graph. */
export interface Data extends Value {
  readonly kind: DataKind;
  /** A merge's parents are alternatives. A Dataset checkpoint keeps its parent here, though Spark forgets it. */
  readonly parents: readonly Data[];
  readonly children: Data[];
  /** The method that made it. Absent for parameters, merges and anything else whose work is unknown. */
  readonly step: ApiMethod | undefined;
  /** Made inside the helper that `call` runs, so the call's arguments and closures are not the step's. */
  readonly isHidden: boolean;
  readonly source: SourceKind | undefined;
  readonly isStreaming: boolean;
  readonly marks: Mark[];
  /** Jobs started on this very node. */
  readonly jobs: Job[];
}

export function isDataKind(kind: string): kind is DataKind {
  return kind === 'rdd' || kind === 'dataset' || kind === 'dstream' || kind === 'graph';
}

export function isData(value: Value | undefined): value is Data {
  return value !== undefined && isDataKind(value.kind);
}

/** Whether it has any of these traits. */
export function hasTrait(method: ApiMethod | undefined, trait: Trait, second = trait, third = trait): boolean {
  if (method === undefined) return false;
  for (const each of method.traits) if (each === trait || each === second || each === third) return true;
  return false;
}

/** For more traits than `hasTrait` takes. That one is called too often to gather a list each time. */
export function hasAnyTrait(method: ApiMethod | undefined, traits: readonly Trait[]): boolean {
  return traits.some((trait) => hasTrait(method, trait));
}

export function numberOf(value: Value | undefined): number | undefined {
  return typeof value?.constant === 'number' ? value.constant : undefined;
}

export function stringOf(value: Value | undefined): string | undefined {
  return typeof value?.constant === 'string' ? value.constant : undefined;
}

/** The name that the user gave a value, for messages. */
export function labelOf(value: Value): string | undefined {
  return value.variables.find((variable) => !variable.name.text.startsWith('_$'))?.name.text;
}
