import type { Call } from './facts';
import { ingredientsOf, isEscape } from './flow';
import { isInRound } from './growth';
import type { Growth } from './growth';
import { descendantsOf, isCheckpointResult } from './lineage';
import type { Model } from './model';
import { bodyOf } from './regions';
import { hasTrait, isData } from './values';
import type { Data, Use } from './values';

const SPEAKS_OF_CHECKPOINTS = /checkpoint/i;
const LIBRARY_NAME = /^(?:javax?|scala|org\.apache\.spark)\./;

/** Whether a use hands a value to code that may do anything with it. Spark's own libraries only read their input. */
export function goesToUnknownCode(use: Use): boolean {
  if ((use.kind !== 'argument' && use.kind !== 'receiver') || use.call.api || !isEscape(use)) return false;
  const { qualifiedName, receiver } = use.call;
  const owner = qualifiedName ?? receiver?.type?.name ?? '';
  return receiver?.kind !== 'collection' && !LIBRARY_NAME.test(owner);
}

function checkpointsOutOfSight(call: Call, growth: Growth): boolean {
  if (call.api) {
    // In a loop that calls the round, the variable's value is not followed.
    return hasTrait(call.api, 'checkpoints', 'checkpointsLocally') && bodyOf(call) !== bodyOf(growth.next);
  }
  if (call === growth.repeater) return false;
  const names = [call.name.text, call.qualifiedName, call.receiver?.type?.name, call.receiver?.variables[0]?.name.text];
  const isNamedSo =
    !call.callee && call.receiver?.kind !== 'scalar' && names.some((name) => SPEAKS_OF_CHECKPOINTS.test(name ?? ''));
  const takesData = isData(call.receiver) || call.args.some((argument) => isData(argument.value));
  const effects = call.callee?.effects() ?? [];
  return (
    (isNamedSo && takesData) ||
    effects.some(({ kind, label }) => kind === 'checkpoints' || SPEAKS_OF_CHECKPOINTS.test(label))
  );
}

/** Some rounds start afresh, from what was written out or collected. */
function isRestarted(growth: Growth, derived: readonly Data[]): boolean {
  const { cycle } = growth;
  // In `if (all == null) part else all.union(part)`, only the first round starts afresh.
  const isFresh = (data: Data): boolean =>
    !cycle.has(data) && !growth.steps.some((step) => step.parents.includes(data));
  const fresh = [...cycle].flatMap((data) => (data.origin === 'merge' ? data.parents.filter(isFresh) : []));
  if (fresh.length === 0) return false;
  const isSaved = derived.some((data) =>
    data.jobs.some((job) => hasTrait(job.action, 'writes') && isInRound(job, growth)),
  );
  return isSaved || fresh.some((data) => [...ingredientsOf(data)].some((each) => isData(each) && cycle.has(each)));
}

/** Whether anything in a round cuts the lineage, or may. */
export function mayBeCut(model: Model, growth: Growth): boolean {
  const isOutside = (data: Data): boolean => !isInRound(data, growth);
  const derived = [...descendantsOf(growth.start, isOutside)].filter((data) => !isOutside(data));
  const isCheckpointed = (data: Data): boolean =>
    isCheckpointResult(data) ||
    data.marks.some(
      (mark) => (mark.kind === 'checkpoint' || mark.kind === 'localCheckpoint') && isInRound(mark, growth),
    );
  // Unlike a Dataset, an RDD is checkpointed in place, so any code that gets it can do so.
  const isHandedOver = (data: Data): boolean =>
    data.kind !== 'dataset' &&
    data.uses.some(
      (use) => isInRound(use, growth) && goesToUnknownCode(use) && !('call' in use && use.call === growth.repeater),
    );
  return (
    derived.some(isCheckpointed) ||
    [...growth.cycle].some(isHandedOver) ||
    isRestarted(growth, derived) ||
    model.allCalls.some((call) => isInRound(call, growth) && checkpointsOutOfSight(call, growth))
  );
}
