import type { Call } from './facts';
import { ancestorsOf, descendantsOf } from './lineage';
import type { Model } from './model';
import { partitioningArgumentOf, shuffles } from './partitions';
import type { Certainty } from './partitions';
import { readsItem } from './records';
import { hasTrait, isData, numberOf } from './values';
import type { Data } from './values';

/** The node that a call makes and the one that it is made on, where both are data. */
export function stepOf({ receiver, result }: Call): { readonly before: Data; readonly after: Data } | undefined {
  return isData(receiver) && isData(result) && receiver !== result ? { before: receiver, after: result } : undefined;
}

/** A node and the steps after it that run in its partitions. */
export function narrowStepsFrom(data: Data): Data[] {
  const isNarrow = (each: Data): boolean =>
    each === data || hasTrait(each.step, 'keepsPartitions') || each.origin === 'merge';
  return [...descendantsOf(data, (each) => !isNarrow(each))].filter(isNarrow);
}

/** The join that reads a node, perhaps after steps that `passes` allows. */
export function joinAfter(data: Data, passes: (step: Data) => boolean): Data | undefined {
  const later = descendantsOf(data, (each) => each !== data && !passes(each));
  return [...later].find(
    (each) => each !== data && hasTrait(each.step, 'joins') && each.step?.name !== 'subtractByKey',
  );
}

/** Whether some keys may have been taken out on the way to a node. A test of a pair's value or of a text line is not that. */
export function mayLackKeys(model: Model, data: Data): boolean {
  return [...ancestorsOf(data)].some(({ step, isHidden, call, type }) => {
    if (!hasTrait(step, 'filters')) return step?.name === 'subtractByKey';
    const [test, element] = [isHidden ? undefined : call?.closures[0], type?.args[0]?.name];
    return !test || (element === 'Tuple' ? readsItem(model, test, 0) : element !== 'String');
  });
}

/** A `repartition` or `coalesce` to a known number of partitions. */
export interface Resizing {
  readonly call: Call;
  readonly before: Data;
  readonly asked: number;
  readonly isShuffled: Certainty;
}

export function resizingsIn(model: Model): Resizing[] {
  return model.apiCalls
    .filter(({ api }) => hasTrait(api, 'repartitions') && !hasTrait(api, 'byKey'))
    .flatMap((call) => {
      const step = stepOf(call);
      const asked = step && numberOf(partitioningArgumentOf(step.after));
      return step && asked !== undefined
        ? [{ call, before: step.before, asked, isShuffled: shuffles(step.after) }]
        : [];
    });
}
