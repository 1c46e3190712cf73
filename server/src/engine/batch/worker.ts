// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { Workspace } from '../workspace';
import { checkRuns } from './check-runs';
import { LookAhead } from './look-ahead';
import { runsFrom } from './queue';
import type { Assignment } from './threads';

const { setup, queue, parsesAhead } = workerData as Assignment;
const workspace = new Workspace(setup);
const ahead = parsesAhead ? new LookAhead(workspace) : undefined;
void checkRuns(workspace, runsFrom(queue), ahead, (outcome) => parentPort?.postMessage(outcome)).finally(() =>
  ahead?.stop(),
);
