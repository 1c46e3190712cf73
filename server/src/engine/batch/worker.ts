// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { Workspace } from '../workspace';
import { checkRuns } from './check-runs';
import { runsFrom } from './queue';
import type { Assignment } from './threads';

const { setup, queue, parsesAhead } = workerData as Assignment;
void checkRuns(new Workspace(setup), runsFrom(queue), parsesAhead, (outcome) => parentPort?.postMessage(outcome));
