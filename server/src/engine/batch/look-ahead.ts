import { formatOf, type Document } from '../../source/document';
import { ifReadable, MEGABYTE } from '../../source/file-system';
import type { Workspace } from '../workspace';
import type { ParseAhead } from './parse-ahead';

/** Less than this does not repay starting a thread that parses. */
const CHARACTERS_PER_ORDER = MEGABYTE / 4;
/** With more than this, the thread is far enough ahead, and guessing which helpers a file needs does not pay. */
const CHARACTERS_GUESSED = MEGABYTE;
/** How much text is parsed ahead at a time. Its trees take six times the room. */
const MOST_CHARACTERS = 8 * MEGABYTE;

/** The Scala file at a path, unless it is a notebook or cannot be read. */
export function plainScalaAt(workspace: Workspace, path: string): Document | undefined {
  const document = formatOf(path) === 'plain' ? ifReadable(() => workspace.read(path)) : undefined;
  return document?.language === 'scala' && !document.cells ? document : undefined;
}

/** Tells a second thread what to parse. The thread starts once there is enough. */
export class LookAhead {
  private thread: ParseAhead | undefined;
  private readonly expected = new Set<Document>();
  private unsent: Document[] = [];
  private unsentLength = 0;
  private length = 0;

  constructor(private readonly workspace: Workspace) {}

  /** For a run that is likely to need the thread, which can then parse the first files while the rest are being read. */
  async startOn(document: Document): Promise<void> {
    if (this.length >= CHARACTERS_GUESSED) return;
    this.add(document);
    if (!this.thread || this.unsentLength >= CHARACTERS_PER_ORDER) await this.send();
  }

  /** Gives back the paths a stretch at a time, once the thread has been told of it. */
  async *inTurn(paths: readonly string[]): AsyncGenerator<readonly string[]> {
    for (let next = 0; next < paths.length; this.forget()) {
      const [others, awaited]: [string[], string[]] = [[], []];
      for (; next < paths.length && this.length < MOST_CHARACTERS; next++) {
        const path = paths[next] as string;
        (this.expect(path) ? awaited : others).push(path);
        if (this.unsentLength >= CHARACTERS_PER_ORDER) await this.send();
      }
      if (this.thread) await this.send();
      // The others go first, which gives the thread a lead.
      yield [...others, ...awaited];
    }
  }

  stop(): void {
    this.workspace.takeTreesFrom(undefined);
    this.thread?.stop();
  }

  /** False for a file that the thread has no part in. */
  private expect(path: string): boolean {
    const { workspace, expected } = this;
    const document = plainScalaAt(workspace, path);
    if (!document || !workspace.mayUseSpark(document)) return false;
    const helpers = this.length < CHARACTERS_GUESSED ? workspace.likelyNeededBy(document, expected) : [];
    for (const each of [document, ...helpers]) this.add(each);
    return true;
  }

  private add(document: Document): void {
    if (this.expected.has(document)) return;
    this.expected.add(document);
    this.unsent.push(document);
    this.unsentLength += document.text.length;
    this.length += document.text.length;
  }

  private async send(): Promise<void> {
    this.thread ??= new (await import('./parse-ahead')).ParseAhead();
    this.workspace.takeTreesFrom(this.thread);
    this.thread.expect(this.unsent);
    this.unsent = [];
    this.unsentLength = 0;
  }

  private forget(): void {
    this.thread?.forget();
    this.expected.clear();
    this.unsent = [];
    this.length = this.unsentLength = 0;
  }
}
