import { reachable } from '../flow';
import { areExclusive, loopsBetween, loopsOf } from '../regions';
import type { Loop, Place } from '../regions';
import { hasTrait } from '../values';
import type { Data } from '../values';
import { History, isInForce, isKept, persistenceAt } from './history';
import type { Deed } from './history';
import { inputsOf } from './inputs';
import type { Launch } from './launches';
import { endsInAction, inRunningOrder, Stages } from './stages';
import type { Reach, Stage } from './stages';

export interface StageRun {
  readonly stage: Stage;
  /** In a loop, this is the first round's. */
  readonly status: 'runs' | 'skipped' | 'unknown';
  /** All its nodes, also those that a cache spares it. */
  readonly steps: readonly Data[];
}

export interface PlannedJob {
  readonly launch: Launch;
  /** The one that runs the action is last. */
  readonly stages: readonly StageRun[];
}

/** Work that is surely done more than once. */
export interface Repetition {
  /** One entry for each stage that computes the node, so a job may stand twice. */
  readonly by: readonly Launch[];
  readonly loop: Loop | undefined;
}

/** What Spark's scheduler will make of one body's jobs. */
export interface Plan {
  readonly jobs: readonly PlannedJob[];
  readonly repetitions: ReadonlyMap<Data, Repetition>;
  /** The jobs that compute a node, or may. The other jobs on it find it stored, or skip its stage. */
  readonly computations: ReadonlyMap<Data, readonly Deed[]>;
  /** The jobs after the last one here, which a very long body does not have planned. */
  readonly omitted: number;
}

/** Generated code can hold thousands of jobs, each on a lineage thousands long. */
const MOST_JOBS = 200;
const MOST_VISITS = 30_000;

function isRepeating({ maxRounds }: Loop): boolean {
  return (maxRounds ?? Infinity) > 1;
}

/** The loops in each round of which a stage runs. */
export function loopsOfStage(stage: Stage, launch: Launch): Loop[] {
  const places: Place[] = isKept(stage) ? [stage.reader] : [stage.reader, launch];
  return [...new Set(places.flatMap(loopsOf))].filter(isRepeating);
}

/** Whether a stage reads all its records, and not only the first few. */
function isWhole(stage: Stage, launch: Launch): boolean {
  const { action } = launch.job ?? {};
  const mayStopEarly = action?.job === 'partial' || hasTrait(action, 'filters');
  return launch.kind !== 'handover' && !(mayStopEarly && endsInAction(stage));
}

class Scheduler {
  readonly jobs: PlannedJob[] = [];
  readonly history = new History();
  readonly repeatedBy = new Map<Data, Loop>();
  visits = 0;
  private readonly stages = new Stages();
  /** Spark looks for checkpoints below a node only after the first job on it. */
  private readonly searched = new Set<Data>();

  run(launch: Launch): void {
    const { history, stages } = this;
    const lineage = stages.trace(launch, (data) => (history.isCut(data, launch) === 'yes' ? 'to' : 'through'));
    const possible = stages.trace(
      launch,
      (data) => (history.isStored(data, launch) === 'yes' ? 'short' : 'through'),
      (stage) => history.isWritten(stage, launch) === 'yes',
    );
    const sure = stages.trace(launch, this.sureReach(launch), (stage) => history.isWritten(stage, launch) !== 'no');
    this.findRepeatsInLoops(launch, possible);
    const runs = inRunningOrder(lineage.keys()).map((stage): StageRun => {
      const status = sure.has(stage) ? 'runs' : possible.has(stage) ? 'unknown' : 'skipped';
      return { stage, status, steps: lineage.get(stage) ?? [] };
    });
    for (const { stage, status, steps } of runs) {
      this.visits += steps.length;
      if (status === 'skipped') continue;
      // A stage that is skipped only if it was written before is there afterwards either way.
      const isReached = status === 'runs' || (isKept(stage) && !this.hasChoice(lineage));
      history.recordStage(stage, { launch, isSure: isReached && launch.kind !== 'handover' });
      const surely = new Set(isWhole(stage, launch) ? sure.get(stage) : []);
      for (const data of possible.get(stage) ?? []) history.recordStep(data, { launch, isSure: surely.has(data) });
    }
    this.jobs.push({ launch, stages: runs });
    if (launch.kind === 'action') this.writeCheckpoints(launch);
  }

  private hasChoice(lineage: ReadonlyMap<Stage, readonly Data[]>): boolean {
    return [...lineage.values()].some((steps) => steps.some(({ origin }) => origin === 'merge'));
  }

  private sureReach(launch: Launch): (data: Data) => Reach {
    // The first stage that needs a cached node fills the cache for the others.
    const filled = new Set<Data>();
    return (data) => {
      if (filled.has(data) || this.history.isStored(data, launch) !== 'no') return 'short';
      if (persistenceAt(data, launch)) filled.add(data);
      return isDoubtful(data) ? 'to' : 'through';
    };
  }

  private findRepeatsInLoops(launch: Launch, possible: ReadonlyMap<Stage, readonly Data[]>): void {
    if (launch.kind === 'handover' || [...possible.keys()].every((stage) => loopsOfStage(stage, launch).length === 0))
      return;
    const reach = (data: Data): Reach => {
      const isStored =
        persistenceAt(data, launch) !== undefined || data.marks.some(({ kind }) => kind === 'checkpoint');
      if (isStored && loopsOf(data).length === 0) return 'short';
      return data.origin === 'carried' || data.origin === 'batch' || isDoubtful(data) ? 'to' : 'through';
    };
    const runsOnce = (stage: Stage): boolean => loopsOfStage(stage, launch).length === 0 && loopsOf(launch).length > 0;
    for (const [stage, steps] of this.stages.trace(launch, reach, runsOnce)) {
      if (!isWhole(stage, launch)) continue;
      for (const data of steps) {
        const around = [...loopsBetween(data, stage.reader), ...loopsBetween(data, launch)];
        const loop = loopsOfStage(stage, launch).find((each) => around.includes(each));
        if (loop) this.repeatedBy.set(data, loop);
      }
    }
  }

  private writeCheckpoints(launch: Launch): void {
    reachable([launch.input.data], (data) => {
      if (data.kind !== 'rdd' || this.searched.has(data)) return [];
      if (launch.region === data.region) this.searched.add(data);
      const mark = data.marks.find((each) => /checkpoint/i.test(each.kind) && isInForce(each, data, launch) !== 'no');
      if (!mark) return inputsOf(data).map((input) => input.data);
      if (this.history.isCut(data, launch) === 'yes') return [];
      const isSure = isInForce(mark, data, launch) === 'yes';
      const { region } = isSure ? launch : mark;
      if (mark.kind === 'checkpoint') {
        this.run({
          kind: 'checkpoint',
          region,
          order: launch.order,
          call: mark.call,
          job: undefined,
          input: { data, crossing: 'narrow' },
        });
      }
      this.history.recordCheckpoint(data, { launch, isSure });
      return [];
    });
  }
}

/** A node that may not read all of its inputs: a choice, a limit, or the work of unseen code. */
function isDoubtful({ origin, step }: Data): boolean {
  if (origin === 'carried' || origin === 'batch') return false;
  return !step || hasTrait(step, 'limits', 'receives', 'stateful') || step.receiver === 'graph';
}

/** The most jobs that one pass through the code runs, as far as a greedy choice finds. */
function runningTogether(launches: readonly Launch[]): Launch[] {
  const groups: Launch[][] = [];
  for (const launch of launches) {
    const fitting = groups.filter((group) => group.every((other) => !areExclusive(other, launch)));
    for (const group of fitting) group.push(launch);
    if (fitting.length === 0) groups.push([launch]);
  }
  return groups.reduce((most, group) => (group.length > most.length ? group : most), []);
}

/** Plays some launches through in order, as Spark's scheduler would. */
export function planOf(launches: readonly Launch[]): Plan {
  const scheduler = new Scheduler();
  let planned = 0;
  for (const launch of launches) {
    if (planned >= MOST_JOBS || scheduler.visits > MOST_VISITS) break;
    scheduler.run(launch);
    planned += 1;
  }
  const { jobs, history, repeatedBy } = scheduler;
  const repetitions = new Map<Data, Repetition>();
  for (const [data, deeds] of history.computed) {
    // A stream's batches are new data each time, and GraphX caches a graph's parts by itself.
    if (!data.step || data.isStreaming || data.kind === 'graph' || data.step.receiver === 'graph') continue;
    const by = runningTogether(deeds.flatMap(({ launch, isSure }) => (isSure ? [launch] : [])));
    const loop = repeatedBy.get(data);
    if (by.length > 1 || loop) repetitions.set(data, { by, loop });
  }
  const omitted = launches.slice(planned).filter(({ kind }) => kind === 'action').length;
  return { jobs, repetitions, computations: history.computed, omitted };
}
