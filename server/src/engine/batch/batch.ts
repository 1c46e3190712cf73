import { formatOf } from '../../source/document';
import { ifReadable } from '../../source/file-system';
import type { FileResult } from '../finding';
import { hasSparkHint } from '../project/text-scan';
import type { Workspace, WorkspaceOptions } from '../workspace';
import { checkFile, type Outcome } from './check-file';
import { ResultCache } from './result-cache';
import { checkInThreads, threadsFor } from './threads';
import { tuneV8For } from './tuning';

/** Checks many files at once. The results are those of `Workspace.check`, however they were come by. */
export class Batch {
  private readonly cache: ResultCache;

  constructor(
    private readonly workspace: Workspace,
    /** What the workspace was made from. */
    private readonly setup: WorkspaceOptions,
    usesDiskCache: boolean,
  ) {
    this.cache = new ResultCache(workspace, usesDiskCache);
  }

  /** In the order of the paths. */
  async check(paths: readonly string[], onProgress: () => void): Promise<FileResult[]> {
    const { workspace, cache } = this;
    const results = new Map<string, FileResult>();
    const accept = ({ result }: Outcome): void => {
      results.set(result.path, result);
      onProgress();
    };
    const acceptFresh = (outcome: Outcome): void => {
      cache.set(outcome);
      accept(outcome);
    };
    const pending: string[] = [];
    for (const path of paths) {
      // A broken baseline should stop the run before the work, not after it.
      workspace.configuration.baselineFor(path);
      const entry = cache.get(path);
      if (entry) accept(entry);
      else pending.push(path);
    }
    tuneV8For(pending.length);
    const threads = pending.length > 1 ? threadsFor(() => this.bytesToParse(pending)) : 1;
    if (threads > 1) await checkInThreads(workspace, this.setup, pending, threads, acceptFresh);
    else for (const path of pending) acceptFresh(await checkFile(workspace, path));
    cache.save();
    return paths.flatMap((path) => results.get(path) ?? []).map((result) => workspace.withBaseline(result));
  }

  private bytesToParse(paths: readonly string[]): number {
    return paths.reduce((sum, path) => {
      const document = formatOf(path) === 'plain' ? ifReadable(() => this.workspace.read(path)) : undefined;
      return sum + (document && hasSparkHint(document) ? document.text.length : 0);
    }, 0);
  }
}
