import { byName, remember } from '../../source/memo';
import { reachable } from '../flow';
import type { ProjectClass } from '../model';
import { isCapitalized, nameUnder, simpleName } from '../qualified-names';
import type { ClassHeader, ClassSummary, FileSummary } from '../summary';
import type { Type } from '../types';
import type { Evaluation } from './evaluation';
import { parentsOf } from './names';
import type { LocalClass } from './scope';
import { fieldOf, isSerialized } from './variables';

/** A class and its companion object share a name. */
export type Side = 'class' | 'object';

export interface KnownClass extends ProjectClass {
  readonly local: LocalClass | undefined;
  readonly remote: { readonly summary: ClassSummary; readonly file: FileSummary } | undefined;
  parentClasses(): readonly (KnownClass | undefined)[];
}

const isNeverTheProjects = byName((name) => /^(?:javax?|scala|mutable)\./.test(name));

function sideOf(form: ClassHeader['form']): Side {
  return form === 'object' || form === 'package-object' ? 'object' : 'class';
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length += 1;
  return Math.max(a.lastIndexOf('/', length - 1), a.lastIndexOf('\\', length - 1));
}

export function headerOf(run: Evaluation, local: LocalClass): ClassHeader {
  const { form, modifiers, name } = local.definition;
  const site = { path: run.file.path, start: name.start, end: name.end };
  return { qualifiedName: local.qualifiedName, form, modifiers, parents: parentsOf(run, local), site };
}

/** The project's classes by qualified name: this file's first, then those in other files' summaries. */
export class ClassIndex {
  readonly locals: LocalClass[] = [];
  private readonly localsByName = { class: new Map<string, LocalClass>(), object: new Map<string, LocalClass>() };
  private readonly localSimpleNames = new Set<string>();
  private readonly remotes = {
    class: new Map<string, KnownClass | null>(),
    object: new Map<string, KnownClass | null>(),
  };
  private readonly topLevels = new Map<string, KnownClass | undefined>();
  private readonly seenFrom = {
    class: new Map<FileSummary, Map<string, KnownClass | undefined>>(),
    object: new Map<FileSummary, Map<string, KnownClass | undefined>>(),
  };
  private readonly described = new Map<LocalClass, KnownClass>();
  private readonly families = new Map<KnownClass, KnownClass[]>();

  constructor(private readonly run: Evaluation) {}

  register(local: LocalClass): void {
    this.locals.push(local);
    this.localsByName[sideOf(local.definition.form)].set(local.qualifiedName, local);
    this.localSimpleNames.add(simpleName(local.qualifiedName));
    // It may be the parent that an earlier class was missing.
    if (this.families.size > 0) this.families.clear();
  }

  /** Whether a class of this simple name may exist, in any package. Most names are settled by this alone. */
  mayHave(name: string): boolean {
    return this.localSimpleNames.has(name) || this.run.project.declares(name);
  }

  has(qualifiedName: string): boolean {
    if (this.localsByName.class.has(qualifiedName) || this.localsByName.object.has(qualifiedName)) return true;
    return (this.find(qualifiedName, 'class') ?? this.find(qualifiedName, 'object')) !== undefined;
  }

  find(qualifiedName: string, side: Side): KnownClass | undefined {
    const local = this.localsByName[side].get(qualifiedName);
    if (local) return this.describe(local);
    let remote = this.remotes[side].get(qualifiedName);
    if (remote === undefined) {
      remote = this.findRemote(qualifiedName, side, simpleName(qualifiedName)) ?? null;
      this.remotes[side].set(qualifiedName, remote);
    }
    return remote ?? undefined;
  }

  /** The holder of a package's top-level `def` or `val`. */
  findTopLevel(packageName: string, member: string): KnownClass | undefined {
    if (!this.run.project.declares(member)) return undefined;
    return remember(this.topLevels, `${packageName} ${member}`, () => this.findRemote(packageName, 'object', member));
  }

  /** A name that another file could not resolve by itself. */
  findFrom(file: FileSummary, name: string, side: Side): KnownClass | undefined {
    if (isNeverTheProjects(name) || !this.mayHave(simpleName(name))) return undefined;
    const known = remember(this.seenFrom[side], file, () => new Map<string, KnownClass | undefined>());
    return remember(known, name, () => this.findUnder(file.prefixes, name, side));
  }

  private findUnder(prefixes: readonly string[], name: string, side: Side): KnownClass | undefined {
    for (const prefix of prefixes) {
      const found = this.find(nameUnder(prefix, name), side);
      if (found) return found;
    }
    return this.find(name, side);
  }

  typeFrom(file: FileSummary, type: Type | undefined): Type | undefined {
    if (!type) return undefined;
    const name = isCapitalized(type.name) ? this.findFrom(file, type.name, 'class')?.qualifiedName : undefined;
    if (name === undefined && type.args.length === 0) return type;
    return { name: name ?? type.name, args: type.args.map((arg) => this.typeFrom(file, arg)) };
  }

  /** A class and those of its ancestors that are the project's, nearest first. */
  withAncestors(known: KnownClass): KnownClass[] {
    let family = this.families.get(known);
    if (!family) {
      const inProject = (each: KnownClass): KnownClass[] =>
        each.parentClasses().filter((parent) => parent !== undefined);
      family = known.parents.length === 0 ? [known] : [...reachable([known], inProject)];
      this.families.set(known, family);
    }
    return family;
  }

  describe(local: LocalClass): KnownClass {
    const described = this.described.get(local);
    if (described) return described;
    const { qualifiedName, form, modifiers, parents, site } = headerOf(this.run, local);
    const known: KnownClass = {
      qualifiedName,
      form,
      modifiers,
      parents,
      site,
      local,
      remote: undefined,
      parentClasses: () => parents.map((parent) => this.find(parent, 'class')),
      serializedFields: () => this.serializedFieldsOf(local),
    };
    this.described.set(local, known);
    return known;
  }

  private serializedFieldsOf({ scope }: LocalClass): ReturnType<ProjectClass['serializedFields']> {
    return [...(scope.terms?.values() ?? [])].flatMap((term) => {
      if (term.kind !== 'variable' || !isSerialized(term.variable)) return [];
      const field = fieldOf(this.run, term.variable);
      return field ? [{ ...field, type: term.variable.type }] : [];
    });
  }

  private findRemote(qualifiedName: string, side: Side, declared: string): KnownClass | undefined {
    const { project } = this.run;
    if (isNeverTheProjects(qualifiedName) || !project.declares(declared)) return undefined;
    const candidates: { summary: ClassSummary; file: FileSummary; nearness: number }[] = [];
    for (const file of project.declaring(declared, qualifiedName)) {
      for (const summary of file.classes) {
        if (summary.header.qualifiedName !== qualifiedName || sideOf(summary.header.form) !== side) continue;
        candidates.push({ summary, file, nearness: sharedLength(file.path, this.run.file.path) });
      }
    }
    // Modules of one repository often repeat a name. The nearest is meant; a tie is unknown.
    const [nearest, next] = candidates.sort((a, b) => b.nearness - a.nearness);
    if (!nearest || nearest.nearness === next?.nearness) return undefined;
    const { summary, file } = nearest;
    const { form, modifiers, parents, site } = summary.header;
    return {
      qualifiedName,
      form,
      modifiers,
      parents,
      site,
      local: undefined,
      remote: { summary, file },
      parentClasses: () => parents.map((parent) => this.findFrom(file, parent, 'class')),
      serializedFields: () =>
        summary.serializedFields().map(({ field, value }) => ({ ...field, type: this.typeFrom(file, value.type) })),
    };
  }
}
