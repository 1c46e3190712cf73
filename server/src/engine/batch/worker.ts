// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { Workspace } from '../workspace';
import { checkFile } from './check-file';
import { pathsFrom } from './queue';
import type { Assignment } from './threads';

async function work({ setup, queue }: Assignment): Promise<void> {
  const workspace = new Workspace(setup);
  for (const path of pathsFrom(queue)) parentPort?.postMessage(await checkFile(workspace, path));
}

void work(workerData as Assignment);
