import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../package';
import type { Workspace, WorkspaceOptions } from '../workspace';
import { checkFile, type Outcome } from './check-file';
import { checkRuns } from './check-runs';
import type { LookAhead } from './look-ahead';
import { createQueue, runsFrom, type Queue } from './queue';

export interface Assignment {
  readonly setup: WorkspaceOptions;
  readonly queue: Queue;
  readonly parsesAhead: boolean;
}

/** Checks saved files in this thread and `checkers - 1` others, which make their own workspaces from `setup`. */
export async function checkInThreads(
  workspace: Workspace,
  setup: WorkspaceOptions,
  paths: readonly string[],
  checkers: number,
  ahead: LookAhead | undefined,
  onChecked: (outcome: Outcome) => void,
): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const left = new Set(paths);
  const queue = createQueue(paths, checkers);
  let onDone: () => void;
  const done = new Promise<void>((resolve) => (onDone = resolve));
  const accept = (outcome: Outcome): void => {
    left.delete(outcome.result.path);
    onChecked(outcome);
    if (left.size === 0) onDone();
  };
  const workers = Array.from({ length: checkers - 1 }, () =>
    new Worker(join(PACKAGE_ROOT, 'dist', 'worker.js'), {
      workerData: { setup, queue, parsesAhead: ahead !== undefined } satisfies Assignment,
    })
      .on('message', accept)
      // What a failed worker leaves undone is checked below, where the failure can be reported.
      .on('error', () => undefined),
  );
  const exits = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))));
  try {
    await checkRuns(workspace, runsFrom(queue), ahead, (outcome) => {
      accept(outcome);
      return setImmediate();
    });
    await Promise.race([done, exits]);
    for (const path of left) accept(await checkFile(workspace, path));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
