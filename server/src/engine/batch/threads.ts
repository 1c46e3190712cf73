import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { MEGABYTE } from '../../source/file-system';
import { UsageError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import type { Workspace, WorkspaceOptions } from '../workspace';
import { checkFile, type Outcome } from './check-file';
import { createQueue, pathsFrom, type Queue } from './queue';

export interface Assignment {
  readonly setup: WorkspaceOptions;
  readonly queue: Queue;
}

/** A thread has to load and warm up the whole engine, which less work than this does not repay. */
const BYTES_PER_THREAD = 2 * MEGABYTE;
const MEMORY_PER_THREAD = 512 * MEGABYTE;
const MOST_THREADS = 8;

export function threadsFor(bytes: () => number): number {
  const asked = process.env.SPARKCHECK_THREADS;
  if (asked && !/^[1-9]\d?$/.test(asked))
    throw new UsageError(`SPARKCHECK_THREADS must be a number from 1 to 99, not ${JSON.stringify(asked)}.`);
  if (asked) return Number(asked);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const cores = availableParallelism();
  return Math.max(1, Math.floor(Math.min(cores, MOST_THREADS, memory / MEMORY_PER_THREAD, bytes() / BYTES_PER_THREAD)));
}

/** Checks saved files in this thread and `threads - 1` others, which make their own workspaces from `setup`. */
export async function checkInThreads(
  workspace: Workspace,
  setup: WorkspaceOptions,
  paths: readonly string[],
  threads: number,
  onChecked: (outcome: Outcome) => void,
): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const left = new Set(paths);
  const queue = createQueue(paths, threads);
  let onDone: () => void;
  const done = new Promise<void>((resolve) => (onDone = resolve));
  const accept = (outcome: Outcome): void => {
    left.delete(outcome.result.path);
    onChecked(outcome);
    if (left.size === 0) onDone();
  };
  const workers = Array.from({ length: threads - 1 }, () =>
    new Worker(join(PACKAGE_ROOT, 'dist', 'worker.js'), { workerData: { setup, queue } satisfies Assignment })
      .on('message', accept)
      // What a failed worker leaves undone is checked below, where the failure can be reported.
      .on('error', () => undefined),
  );
  const exits = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))));
  try {
    for (const path of pathsFrom(queue)) {
      accept(await checkFile(workspace, path));
      await setImmediate();
    }
    await Promise.race([done, exits]);
    for (const path of left) accept(await checkFile(workspace, path));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
