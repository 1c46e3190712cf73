import { existsSync } from 'node:fs';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import { digest } from '../digest';
import { BUILD_ID } from '../package';
import { isEmpty } from '../project/project-view';
import type { Workspace } from '../workspace';
import { pruneCache, readCached, writeCached } from './cache-folder';
import type { Entry, Outcome } from './check-file';

interface Kept extends Entry {
  /** The digest of the project when its answers last held, which spares asking them again. */
  project: string;
}

interface Stored {
  readonly build: string;
  readonly entries: readonly Kept[];
}

/** The last result for each file, stored by project. One is reused only while all that it depends on is unchanged. */
export class ResultCache {
  private readonly byProject = new Map<string, Map<string, Kept>>();
  private readonly changed = new Set<Map<string, Kept>>();
  private readonly projectDigests = new Map<string, string>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    /** Otherwise it lasts for this run only. */
    private readonly isOnDisk: boolean,
  ) {}

  get(path: string): Entry | undefined {
    const { workspace } = this;
    this.seen.add(path);
    const entry = this.entriesFor(path).get(path);
    if (!entry || ifReadable(() => workspace.digestAt(path)) !== entry.digest) return undefined;
    const project = this.projectDigestFor(entry);
    const holds =
      project === entry.project
        ? entry.configurationKey === workspace.configuration.configurationFor(path).key
        : ifReadable(() => workspace.stillHolds(entry, workspace.read(path)));
    if (holds) entry.project = project;
    return holds ? entry : undefined;
  }

  set(outcome: Outcome): void {
    const { path, problems } = outcome.result;
    // A failure may have come from the moment, such as a lack of memory.
    if (outcome.digest === undefined || problems.some(({ kind }) => kind === 'internal')) return;
    this.changed.add(this.entriesFor(path).set(path, { project: this.projectDigestFor(outcome), ...outcome }));
  }

  /** Ends a round of checks. Files may change before the next. */
  save(): void {
    this.projectDigests.clear();
    if (!this.isOnDisk || BUILD_ID === undefined || this.changed.size === 0) return;
    for (const [project, entries] of this.byProject) {
      if (!this.changed.delete(entries)) continue;
      const kept = [...entries.values()].filter(({ result }) => this.seen.has(result.path) || existsSync(result.path));
      writeCached(digest(project), Buffer.from(JSON.stringify({ build: BUILD_ID, entries: kept } satisfies Stored)));
    }
    pruneCache();
  }

  private projectDigestFor({ result: { path }, answers }: Entry): string {
    const { workspace, projectDigests } = this;
    if (isEmpty(answers)) return '';
    return remember(projectDigests, workspace.projectOf(path), () => workspace.projectDigest(path));
  }

  private entriesFor(path: string): Map<string, Kept> {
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
