import { formatOf, type Document } from '../../source/document';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import { isMentioned } from '../../syntax/skim';
import { compareText } from '../finding';
import type { Documents } from './documents';
import { isWithin } from './paths';
import { declaredNames, hasSparkHint, mayBeInSight, parentNames, typeNames, userFinder } from './text-scan';

/** Which of a project's files declare which names. It reads text only, and never parses. */
export class ProjectIndex {
  private readonly byPath = new Map<string, Document>();
  private readonly declarers = new Map<string, Set<Document>>();
  /** Not among the `declarers` yet. A project without Spark is never asked for a name. */
  private readonly unlisted = new Set<Document>();
  private readonly holders = new Map<string, Set<Document>>();
  private readonly withSparkHint = new Set<Document>();
  private sparkTest: ((document: Document) => boolean) | undefined;

  constructor(
    private readonly documents: Documents,
    private unread: Iterator<string> | undefined,
  ) {}

  get isComplete(): boolean {
    return this.unread === undefined;
  }

  /** Reads files until none is left or the time is up. */
  advance(milliseconds?: number): void {
    const deadline = milliseconds === undefined ? undefined : Date.now() + milliseconds;
    while (this.unread && (deadline === undefined || Date.now() < deadline)) {
      const next = this.unread.next();
      if (next.done) this.unread = undefined;
      else this.refresh(next.value);
      if (deadline !== undefined) this.listNames();
    }
  }

  /** Brings one file's entry up to date, adding or removing it as need be. */
  refresh(path: string): void {
    const document = formatOf(path) === 'plain' ? ifReadable(() => this.documents.read(path)) : undefined;
    if (document === this.byPath.get(path)) return;
    this.remove(path);
    if (document?.format !== 'plain') return;
    this.byPath.set(path, document);
    if (hasSparkHint(document)) {
      this.withSparkHint.add(document);
      this.sparkTest = undefined;
    }
    this.unlisted.add(document);
    for (const [string, holders] of this.holders) if (isMentioned(document.text, string)) holders.add(document);
  }

  remove(path: string): void {
    const document = this.byPath.get(path);
    if (!document) return;
    this.byPath.delete(path);
    if (this.withSparkHint.delete(document)) this.sparkTest = undefined;
    for (const holders of this.holders.values()) holders.delete(document);
    if (this.unlisted.delete(document)) return;
    for (const name of declaredNames(document).all) {
      const declarers = this.declarers.get(name);
      declarers?.delete(document);
      if (declarers?.size === 0) this.declarers.delete(name);
    }
  }

  pathsWithin(path: string): string[] {
    return this.byPath.has(path) ? [path] : [...this.byPath.keys()].filter((known) => isWithin(path, known));
  }

  /** Sorted, so that the order in which files were read makes no difference. */
  declaring(name: string, except: string): Document[] {
    if (this.unlisted.size > 0) this.listNames();
    const declarers = this.declarers.get(name);
    if (!declarers) return [];
    return [...declarers].filter(({ path }) => path !== except).sort((a, b) => compareText(a.path, b.path));
  }

  /** The files whose outermost definitions it seems to name, and those of their parents. */
  likelyNeededBy(document: Document, known: ReadonlySet<Document>): Document[] {
    const namedBy = (user: Document, names: readonly string[]): Document[] =>
      names.flatMap((name) =>
        this.declaring(name, user.path).filter(
          (other) =>
            !known.has(other) &&
            !other.cells &&
            declaredNames(other).outermost.includes(name) &&
            mayBeInSight(other, user),
        ),
      );
    const needed = new Set(namedBy(document, typeNames(document.text)));
    for (const each of needed) for (const parent of namedBy(each, parentNames(each.text))) needed.add(parent);
    return [...needed];
  }

  /** While files are still unread, any of them may hold it. */
  holds(string: string, except: string): boolean {
    if (!this.isComplete) return true;
    const holders = remember(
      this.holders,
      string,
      () => new Set([...this.byPath.values()].filter(({ text }) => isMentioned(text, string))),
    );
    const own = this.byPath.get(except);
    return holders.size > Number(own !== undefined && holders.has(own));
  }

  /** Whether the text names something that a file with a hint of Spark declares, in a package that it may see. */
  namesSparkCode(document: Document): boolean {
    return this.withSparkHint.size > 0 && (this.sparkTest ??= this.makeSparkTest())(document);
  }

  private makeSparkTest(): (document: Document) => boolean {
    const isUser = userFinder([...this.withSparkHint]);
    const verdicts = new WeakMap<Document, boolean>();
    return (document) => remember(verdicts, document, () => isUser(document));
  }

  private listNames(): void {
    for (const document of this.unlisted) {
      for (const name of declaredNames(document).all) remember(this.declarers, name, () => new Set()).add(document);
    }
    this.unlisted.clear();
  }
}
