import { isCheckpointResult, marksOf } from '../lineage';
import type { Certainty } from '../partitions';
import { areExclusive, bodyOf, regionsBetween } from '../regions';
import type { Place, Region } from '../regions';
import type { Data, Mark } from '../values';
import type { Launch } from './launches';
import { endsInAction, isLaunch } from './stages';
import type { Stage } from './stages';

/** Something that a job did, or may have done. */
export interface Deed {
  readonly launch: Launch;
  readonly isSure: boolean;
}

function isAlwaysEntered(region: Region): boolean {
  if (region.kind === 'loop') return (region.maxRounds ?? 0) > 0;
  return region.kind === 'closure' && region.runs === 'driver';
}

/** Whether one place has been reached by the time another is. The order of two bodies is not known. */
function hasHappened(earlier: Place, later: Place): Certainty {
  if (bodyOf(earlier) !== bodyOf(later)) return 'maybe';
  if (earlier.order > later.order || areExclusive(earlier, later)) return 'no';
  return regionsBetween(later, earlier).every(isAlwaysEntered) ? 'yes' : 'maybe';
}

function anyOf(answers: readonly Certainty[]): Certainty {
  return answers.includes('yes') ? 'yes' : answers.includes('maybe') ? 'maybe' : 'no';
}

function weakened(answer: Certainty, isSure: boolean): Certainty {
  return answer === 'yes' && !isSure ? 'maybe' : answer;
}

function anyDone(deeds: readonly Deed[] | undefined, now: Place): Certainty {
  return anyOf((deeds ?? []).map(({ launch, isSure }) => weakened(hasHappened(launch, now), isSure)));
}

/** A mark that was made with the node, as in `val x = ….cache()`, holds wherever the node is seen. */
export function isInForce(mark: Mark, data: Data, now: Place): Certainty {
  if (mark.region === data.region && (mark.order < now.order || bodyOf(mark) !== bodyOf(now))) return 'yes';
  return hasHappened(mark, now);
}

/** The `cache` or `persist` that no `unpersist` has surely undone, and whether it holds. */
export function persistenceAt(data: Data, now: Place): { since: Place; holds: Certainty } | undefined {
  if (isCheckpointResult(data)) return { since: data, holds: 'yes' };
  let found: { since: Place; holds: Certainty } | undefined;
  for (const mark of marksOf(data, 'persist', 'localCheckpoint', 'unpersist')) {
    const holds = isInForce(mark, data, now);
    if (holds === 'no' || (mark.kind !== 'unpersist' && found?.holds === 'yes')) continue;
    if (mark.kind !== 'unpersist') found = { since: mark, holds };
    // In a loop, it is the previous round's value that is released.
    else if (data.marks.includes(mark)) found = found && holds === 'maybe' ? { ...found, holds } : undefined;
  }
  return found;
}

/** Spark keeps an RDD shuffle's output for later jobs. Each action on a Dataset is planned and shuffled afresh. */
export function isKept(stage: Stage): boolean {
  return !endsInAction(stage) && stage.output?.data.kind !== 'dataset';
}

function add<Key>(map: Map<Key, Deed[]>, key: Key, deed: Deed): void {
  map.set(key, [...(map.get(key) ?? []), deed]);
}

/** What the jobs so far have left behind: shuffle output, filled caches and checkpoints. */
export class History {
  readonly computed = new Map<Data, Deed[]>();
  private readonly written = new Map<Stage, Deed[]>();
  private readonly checkpointed = new Map<Data, Deed[]>();

  recordStep(data: Data, deed: Deed): void {
    add(this.computed, data, deed);
  }

  recordStage(stage: Stage, deed: Deed): void {
    add(this.written, stage, deed);
  }

  recordCheckpoint(data: Data, deed: Deed): void {
    add(this.checkpointed, data, deed);
  }

  /** Whether Spark has forgotten what a node came from. */
  isCut(data: Data, now: Launch): Certainty {
    return isCheckpointResult(data) && data.step?.job ? 'yes' : anyDone(this.checkpointed.get(data), now);
  }

  /** Whether a job finds a node's records in a cache or a checkpoint. */
  isStored(data: Data, now: Launch): Certainty {
    const persistence = persistenceAt(data, now);
    if (!persistence) return this.isCut(data, now);
    const isEarlier = bodyOf(persistence.since) !== bodyOf(now);
    const fills = this.computed.get(data)?.filter(({ launch }) => isEarlier || launch.order > persistence.since.order);
    return anyOf([this.isCut(data, now), weakened(anyDone(fills, now), persistence.holds === 'yes')]);
  }

  /** Whether a job finds a stage's output, and so skips it. */
  isWritten(stage: Stage, now: Launch): Certainty {
    const deeds = this.written.get(stage);
    if (isKept(stage)) {
      // Another method, or an earlier call of this one, may have run a job on a field.
      const isShared = !isLaunch(stage.reader) && bodyOf(stage.reader) !== bodyOf(now);
      return anyOf([anyDone(deeds, now), isShared ? 'maybe' : 'no']);
    }
    // A Dataset holds on to the plan behind its `rdd` and its `collect`.
    const sharesPlan = ({ launch }: Deed): boolean =>
      (launch.input.data.kind === 'rdd' && now.input.data.kind === 'rdd') ||
      (launch.input.data === now.input.data &&
        launch.job?.action === now.job?.action &&
        now.job?.action.returns !== 'Long');
    return weakened(anyDone(deeds?.filter(sharesPlan), now), false);
  }
}
