import { existsSync } from 'node:fs';
import { ifReadable } from '../../source/file-system';
import { digest, digestOf } from '../digest';
import { remember } from '../memo';
import { BUILD_ID } from '../package';
import type { Workspace } from '../workspace';
import { pruneCache, readCached, writeCached } from './cache-folder';
import type { Entry, Outcome } from './check-file';

interface Stored {
  readonly build: string;
  readonly entries: readonly Entry[];
}

/** The last result for each file, stored by project. One is reused only while all that it depends on is unchanged. */
export class ResultCache {
  private readonly byProject = new Map<string, Map<string, Entry>>();
  private readonly changed = new Set<Map<string, Entry>>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    /** Otherwise it lasts for this run only. */
    private readonly isOnDisk: boolean,
  ) {}

  get(path: string): Entry | undefined {
    this.seen.add(path);
    const entry = this.entriesFor(path).get(path);
    const document = entry && ifReadable(() => this.workspace.read(path));
    return document && digestOf(document) === entry.digest && this.workspace.stillHolds(entry, document)
      ? entry
      : undefined;
  }

  set(outcome: Outcome): void {
    const { path, problems } = outcome.result;
    // A failure may have come from the moment, such as a lack of memory.
    if (outcome.digest === undefined || problems.some(({ kind }) => kind === 'internal')) return;
    this.changed.add(this.entriesFor(path).set(path, outcome));
  }

  save(): void {
    if (!this.isOnDisk || BUILD_ID === undefined || this.changed.size === 0) return;
    for (const [project, entries] of this.byProject) {
      if (!this.changed.delete(entries)) continue;
      const kept = [...entries.values()].filter(({ result }) => this.seen.has(result.path) || existsSync(result.path));
      writeCached(digest(project), Buffer.from(JSON.stringify({ build: BUILD_ID, entries: kept } satisfies Stored)));
    }
    pruneCache();
  }

  private entriesFor(path: string): Map<string, Entry> {
    const project = this.workspace.projectOf(path);
    return remember(this.byProject, project, () => {
      const content = this.isOnDisk ? readCached(digest(project)) : undefined;
      const stored = content && (JSON.parse(content.toString()) as Stored);
      return new Map(
        stored && stored.build === BUILD_ID ? stored.entries.map((entry) => [entry.result.path, entry]) : [],
      );
    });
  }
}
