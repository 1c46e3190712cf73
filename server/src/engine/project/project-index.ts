import { formatOf, type Document } from '../../source/document';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import { compareText } from '../finding';
import type { Documents } from './documents';
import { isWithin } from './paths';
import { declaredNames, hasSparkHint, hasWord, isMentioned, type Declared } from './text-scan';

interface Entry {
  readonly document: Document;
  readonly names: Declared;
}

const NO_NAMES: Declared = { all: [], outermost: [] };

/** Which of a project's files declare which names. It reads text only, and never parses. */
export class ProjectIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly declarers = new Map<string, Set<Entry>>();
  private readonly holders = new Map<string, Set<Entry>>();
  /** How many files with a hint of Spark declare each outermost name. */
  private readonly sparkNames = new Map<string, number>();

  constructor(
    private readonly documents: Documents,
    private unread: Iterator<string> | undefined,
  ) {}

  get isComplete(): boolean {
    return this.unread === undefined;
  }

  /** Reads files until none is left or the time is up. */
  advance(milliseconds = Infinity): void {
    if (!this.unread) return;
    const deadline = Date.now() + milliseconds;
    while (this.unread && Date.now() < deadline) {
      const next = this.unread.next();
      if (next.done) this.unread = undefined;
      else this.refresh(next.value);
    }
  }

  /** Brings one file's entry up to date, adding or removing it as need be. */
  refresh(path: string): void {
    const document = formatOf(path) === 'plain' ? ifReadable(() => this.documents.read(path)) : undefined;
    if (document === this.entries.get(path)?.document) return;
    this.remove(path);
    if (document?.format !== 'plain') return;
    const entry = {
      document,
      names: document.language === 'scala' ? declaredNames(document.text) : NO_NAMES,
    };
    this.entries.set(path, entry);
    this.countSparkNames(entry, 1);
    for (const name of entry.names.all) remember(this.declarers, name, () => new Set()).add(entry);
    for (const [string, holders] of this.holders) if (isMentioned(document.text, string)) holders.add(entry);
  }

  remove(path: string): void {
    const entry = this.entries.get(path);
    if (!entry) return;
    this.entries.delete(path);
    this.countSparkNames(entry, -1);
    for (const holders of this.holders.values()) holders.delete(entry);
    for (const name of entry.names.all) {
      const declarers = this.declarers.get(name);
      declarers?.delete(entry);
      if (declarers?.size === 0) this.declarers.delete(name);
    }
  }

  pathsWithin(path: string): string[] {
    return this.entries.has(path) ? [path] : [...this.entries.keys()].filter((known) => isWithin(path, known));
  }

  /** Sorted, so that the order in which files were read makes no difference. */
  declaring(name: string, except: string): Document[] {
    const declarers = this.declarers.get(name);
    if (!declarers) return [];
    const documents = [...declarers].map((entry) => entry.document);
    return documents.filter(({ path }) => path !== except).sort((a, b) => compareText(a.path, b.path));
  }

  /** While files are still unread, any of them may hold it. */
  holds(string: string, except: string): boolean {
    if (!this.isComplete) return true;
    const holders = remember(
      this.holders,
      string,
      () => new Set([...this.entries.values()].filter(({ document }) => isMentioned(document.text, string))),
    );
    const own = this.entries.get(except);
    return holders.size > Number(own !== undefined && holders.has(own));
  }

  /** Whether the text names something that a file with a hint of Spark declares. */
  namesSparkCode({ text }: Document): boolean {
    return this.sparkNames.size > 0 && hasWord(text, this.sparkNames);
  }

  private countSparkNames({ document, names }: Entry, change: 1 | -1): void {
    for (const name of hasSparkHint(document) ? names.outermost : []) {
      const count = (this.sparkNames.get(name) ?? 0) + change;
      if (count > 0) this.sparkNames.set(name, count);
      else this.sparkNames.delete(name);
    }
  }
}
