import { useSavedParser } from '../../syntax/grammar';
import type { FileResult } from '../finding';
import { hasSparkHint } from '../project/text-scan';
import { tuneV8For } from '../tuning';
import type { Workspace, WorkspaceOptions } from '../workspace';
import type { Outcome } from './check-file';
import { checkRuns } from './check-runs';
import { LookAhead, plainScalaAt } from './look-ahead';
import { ResultCache } from './result-cache';
import { planThreads } from './thread-plan';
import { checkInThreads } from './threads';

/** With this many, the parsing thread is started early, and gets a lead while they are read. */
const MANY_FILES = 500;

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
    await this.checkAfresh(pending, acceptFresh);
    cache.save();
    return paths.flatMap((path) => results.get(path) ?? []).map((result) => workspace.withBaseline(result));
  }

  private async checkAfresh(paths: readonly string[], onChecked: (outcome: Outcome) => void): Promise<void> {
    const { workspace } = this;
    const lookAhead = new LookAhead(workspace);
    const startsEarly = paths.length >= MANY_FILES && planThreads(1).parsesAhead;
    let bytes = 0;
    for (const path of paths) {
      const document = plainScalaAt(workspace, path);
      if (!document || !hasSparkHint(document)) continue;
      if (bytes === 0) useSavedParser();
      bytes += document.text.length;
      if (startsEarly) await lookAhead.startOn(document);
    }
    tuneV8For(paths.length, bytes);
    const { checkers, parsesAhead } = paths.length > 1 ? planThreads(bytes) : { checkers: 1, parsesAhead: false };
    const ahead = parsesAhead ? lookAhead : undefined;
    try {
      if (checkers > 1) await checkInThreads(workspace, this.setup, paths, checkers, ahead, onChecked);
      else await checkRuns(workspace, [paths], ahead, onChecked);
    } finally {
      // Not sooner, even if idle: the other threads share the parser that it compiled, and a later one is not optimized.
      lookAhead.stop();
    }
  }
}
