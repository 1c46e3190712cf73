import type { ClassDefinition, Import, MethodDefinition, TypeName, ValueDefinition } from '../../syntax/tree';
import type { Callee, Variable } from '../facts';
import { withoutRoot } from '../qualified-names';
import type { Body, EnclosingClass, Region } from '../regions';
import type { Signature } from '../summary';

/** Definitions are evaluated on first need, so that their order in the file does not matter. */
export type Progress = 'waiting' | 'running' | 'done';

interface Declaration {
  readonly scope: Scope;
  readonly region: Region;
  progress: Progress;
}

export interface LocalMethod extends Declaration {
  readonly definition: MethodDefinition;
  readonly signature: Signature;
  readonly owner: LocalClass | undefined;
  readonly body: Body;
  readonly callee: Callee;
}

export interface LazyValue extends Declaration {
  readonly definition: ValueDefinition;
}

export interface LocalClass extends Declaration, EnclosingClass {
  readonly definition: ClassDefinition;
  readonly outer: LocalClass | undefined;
  /** The scope of its members. */
  readonly scope: Scope;
  readonly body: Body;
  readonly constructorCallee: Callee;
  parents: readonly string[] | undefined;
  /** One entry for each member. */
  readonly declared: (LocalClass | LocalMethod | LazyValue | undefined)[];
}

export type Term =
  | { readonly kind: 'variable'; readonly variable: Variable; readonly lazy?: LazyValue }
  | { readonly kind: 'methods'; readonly methods: LocalMethod[] }
  | { readonly kind: 'object'; readonly qualifiedName: string };

export type TypeBinding =
  | { readonly kind: 'class'; readonly qualifiedName: string }
  | { readonly kind: 'alias'; readonly type: TypeName | undefined; readonly scope: Scope }
  | { readonly kind: 'parameter' };

/** What has been looked up from a scope whose answers no longer change. */
export interface Settled {
  /** The qualified name that each stands for, if any. */
  readonly heads: Map<string, string | undefined>;
  /** Names that no import or package supplies as a member. */
  readonly strangers: Set<string>;
}

/** The names that one block, class body or package clause brings into sight. */
export class Scope {
  terms: Map<string, Term> | undefined;
  types: Map<string, TypeBinding> | undefined;
  /** From the name in use to the path as written. */
  imports: Map<string, string> | undefined;
  /** The paths of wildcard imports, as written. */
  wildcards: string[] | undefined;
  /** Set on the scope of a class's members. */
  members: LocalClass | undefined;
  /** Set on the scope that a package clause opens. */
  packageName: string | undefined;
  hasMutableVariable = false;
  /** Set on a top-level scope once all its imports and classes are declared. */
  settled: Settled | undefined;

  constructor(readonly parent: Scope | undefined) {}

  declare(name: string, term: Term): void {
    (this.terms ??= new Map()).set(name, term);
  }

  declareType(name: string, binding: TypeBinding): void {
    (this.types ??= new Map()).set(name, binding);
  }

  addImports({ names }: Import): void {
    for (const { path, alias } of names) {
      const rootless = withoutRoot(path);
      if (alias === undefined) (this.wildcards ??= []).push(rootless);
      else if (alias !== '_') (this.imports ??= new Map()).set(alias, rootless);
    }
  }
}

/** A scope and those around it, nearest first. */
export function scopesFrom(scope: Scope): Scope[] {
  const scopes: Scope[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) scopes.push(each);
  return scopes;
}

export function enclosingClassOf(scope: Scope): LocalClass | undefined {
  for (let each: Scope | undefined = scope; each; each = each.parent) if (each.members) return each.members;
  return undefined;
}

export function declaredTerm(scope: Scope, name: string): Term | undefined {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const term = each.terms?.get(name);
    if (term) return term;
  }
  return undefined;
}
