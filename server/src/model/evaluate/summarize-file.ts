// Callers ask about few of a file's members, so each is summarized when it is first wanted. Each has an evaluation of its
// own, since a shared one would make the answers depend on the order of the questions.

import { once } from '../../source/memo';
import type { SourceFile } from '../../source/source-file';
import type { SyntaxTree } from '../../syntax/tree';
import { NO_PROJECT } from '../project';
import type { ClassHeader, ClassSummary, FileSummary, MemberSummary, Overload, Signature } from '../summary';
import { headerOf } from './class-index';
import { Evaluation, LimitReached } from './evaluation';
import { beginFile, finishFile } from './file';
import type { TopLevelStatement } from './file';
import { scopesFrom, type Scope } from './scope';
import {
  evaluatedConstructor,
  evaluatedMethod,
  summarizeSerializedFields,
  summarizeVariables,
} from './summarize-members';
import type { Holder } from './summarize-members';

// Each member repeats some work. Past these limits it comes from one evaluation of the whole file, which they all share.
const MOST_CHARACTERS = 64_000;
const MOST_DEFINITIONS = 300;
const MOST_TICKS = 3000;

type Read<Part> = (holder: Holder) => Part;

/** Makes a reading of one holder into a function that gives its result. */
type Defer = <Part>(read: Read<Part>) => () => Part;

/** A method's overloads, or nothing for a variable. */
type Names = ReadonlyMap<string, readonly Signature[] | undefined>;

function scopesOf(statements: readonly TopLevelStatement[]): Scope[] {
  return [...new Set(statements.map(({ scope }) => scope))];
}

function holdersIn(run: Evaluation, statements: readonly TopLevelStatement[]): Holder[] {
  const nameable = run.classes.locals.filter((local) => !local.qualifiedName.includes('$'));
  const holders: Holder[] = nameable.map((local) => ({ run, name: local.qualifiedName, scope: local.scope, local }));
  for (const scope of scopesOf(statements)) {
    if (scope.packageName !== undefined) holders.push({ run, name: scope.packageName, scope, local: undefined });
  }
  return holders;
}

function namesIn({ scope }: Holder): Names {
  const names = new Map<string, Signature[] | undefined>();
  scope.terms?.forEach((term, name) => {
    if (term.kind !== 'object')
      names.set(name, term.kind === 'methods' ? term.methods.map(({ signature }) => signature) : undefined);
  });
  return names;
}

/** Scala 3's top-level definitions amount to a package object. */
function headerOfHolder({ run, name, local }: Holder): ClassHeader {
  if (local) return headerOf(run, local);
  const site = { path: run.file.path, start: 0, end: 0 };
  return { qualifiedName: name, form: 'package-object', modifiers: [], parents: [], site };
}

// A summary outlives its file's tree, so the functions below take care that no closure holds an evaluation.

function summarizeClass(header: ClassHeader, names: Names, defer: Defer): ClassSummary {
  // In a shared evaluation, a cycle of calls is cut where it is entered, and callers enter by the constructor.
  const constructorEffects = defer((holder) => evaluatedConstructor(holder)?.effects() ?? []);
  const variables = defer(summarizeVariables);
  const methods = new Map<string, Overload[]>();
  names.forEach((signatures, name) => {
    const overloads = signatures?.map((signature, index) => ({
      signature,
      summary: defer((holder) => evaluatedMethod(holder, name, index)?.summary),
      effects: defer((holder) => evaluatedMethod(holder, name, index)?.effects() ?? []),
    }));
    if (overloads) methods.set(name, overloads);
  });
  return {
    header,
    member: (name): MemberSummary | undefined =>
      names.has(name) ? (methods.get(name) ?? variables().get(name)) : undefined,
    constructorEffects,
    serializedFields: defer(summarizeSerializedFields),
  };
}

/** The parts of one file's summary. Which way a part is worked out depends on that part alone. */
class Parts {
  private readonly readers: { readonly place: number; readonly read: Read<unknown> }[] = [];
  private fromWholeFile: readonly unknown[] | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly treeOf: () => SyntaxTree,
    private readonly isLarge: boolean,
  ) {}

  of(place: number): Defer {
    return <Part>(read: Read<Part>) => {
      const index = this.readers.push({ place, read }) - 1;
      return once(() => (this.alone(place, read) ?? { part: this.together()[index] as Part }).part);
    };
  }

  private alone<Part>(place: number, read: Read<Part>): { part: Part } | undefined {
    if (this.isLarge) return undefined;
    try {
      const run = new Evaluation(this.file, this.treeOf(), NO_PROJECT, MOST_TICKS);
      return { part: read(holdersIn(run, beginFile(run))[place] as Holder) };
    } catch (error) {
      if (error instanceof LimitReached) return undefined;
      throw error;
    }
  }

  private together(): readonly unknown[] {
    if (this.fromWholeFile) return this.fromWholeFile;
    const run = new Evaluation(this.file, this.treeOf(), NO_PROJECT);
    const statements = beginFile(run);
    const holders = holdersIn(run, statements);
    finishFile(run, statements);
    return (this.fromWholeFile = this.readers.map(({ place, read }) => read(holders[place] as Holder)));
  }
}

function prefixesIn(tree: SyntaxTree, statements: readonly TopLevelStatement[]): string[] {
  const wildcards = tree.imports.flatMap(({ names }) => names.filter(({ alias }) => alias === undefined));
  const packages = scopesOf(statements).flatMap((scope) =>
    scopesFrom(scope)
      .reverse()
      .flatMap((each) => each.packageName ?? []),
  );
  return [...new Set([...packages, ...wildcards.map(({ path }) => path)])];
}

/** `treeOf` is called again for each member that is wanted. */
export function summarizeFile(file: SourceFile, treeOf: () => SyntaxTree): FileSummary {
  const run = new Evaluation(file, treeOf(), NO_PROJECT);
  const statements = beginFile(run);
  const holders = holdersIn(run, statements);
  const parts = new Parts(file, treeOf, file.text.length > MOST_CHARACTERS || run.bodies.length > MOST_DEFINITIONS);
  const classes = holders.flatMap((holder, place) => {
    const names = namesIn(holder);
    if (!holder.local && names.size === 0) return [];
    return summarizeClass(headerOfHolder(holder), names, parts.of(place));
  });
  return { path: file.path, prefixes: prefixesIn(run.tree, statements), classes };
}
