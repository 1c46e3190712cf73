import type { FileResult } from '../finding';
import { tuneV8For } from '../tuning';
import type { Workspace, WorkspaceOptions } from '../workspace';
import type { Outcome } from './check-file';
import { checkRuns, textToParse } from './check-runs';
import { ResultCache } from './result-cache';
import { planThreads } from './thread-plan';
import { checkInThreads } from './threads';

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
    const bytes = pending.reduce((sum, path) => sum + (textToParse(workspace, path)?.length ?? 0), 0);
    tuneV8For(pending.length, bytes);
    const plan = pending.length > 1 ? planThreads(bytes) : { checkers: 1, parsesAhead: false };
    if (plan.checkers > 1) await checkInThreads(workspace, this.setup, pending, plan, acceptFresh);
    else await checkRuns(workspace, [pending], plan.parsesAhead, acceptFresh);
    cache.save();
    return paths.flatMap((path) => results.get(path) ?? []).map((result) => workspace.withBaseline(result));
  }
}
