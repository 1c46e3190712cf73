import { possibleValues } from '../../model/flow';
import { loopOf } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { hasTrait } from '../../model/values';
import type { Data } from '../../model/values';
import { formatNumber } from '../../spark/config/quantities';

/** Up to this many rounds, a loop is no worse than its steps written out. */
export const FEW_ROUNDS = 10;

function isAccumulator(operand: Data, union: Data, { start, cycle }: Growth): boolean {
  if (operand === start) return true;
  const isChoice = operand.origin === 'merge' || operand.origin === 'carried';
  return isChoice && cycle.has(operand) && possibleValues(operand).includes(union);
}

/** The union by which an RDD gains one more input in each round, when that is all the loop is for. */
export function accumulatingUnion(growth: Growth): Data | undefined {
  const { start, steps, cycle, rounds } = growth;
  if (start.kind !== 'rdd' || rounds <= FEW_ROUNDS) return undefined;
  const addsOneInput = (step: Data): boolean => {
    const [own, ...others] = step.parents.filter((parent) => cycle.has(parent));
    return (
      hasTrait(step.step, 'unions') &&
      own !== undefined &&
      others.length === 0 &&
      (isAccumulator(own, step, growth) || hasTrait(own.step, 'unions'))
    );
  };
  // These could as well run once, after one union. In a stream there is no "after".
  const canWait = (step: Data): boolean =>
    loopOf(growth)?.form !== 'batch' && hasTrait(step.step, 'deduplicates', 'aggregates', 'repartitions');
  return steps.every((step) => addsOneInput(step) || canWait(step)) ? steps.find(addsOneInput) : undefined;
}

/** One round for each item of a list, as opposed to a count of rounds. */
export function walksCollection(growth: Growth): boolean {
  const loop = loopOf(growth);
  return loop?.over !== undefined && loop.form !== 'batch' && loop.over.type?.name !== 'Range';
}

/** The first `withColumn` or `withColumnRenamed` of a loop that changes a Dataset column by column. */
export function columnByColumnStep(growth: Growth): Data | undefined {
  const { steps, rounds } = growth;
  const loop = loopOf(growth);
  if (rounds <= FEW_ROUNDS || loop?.form === 'batch') return undefined;
  if (!steps.every(({ step }) => hasTrait(step, 'keepsPartitions') && !step?.job && step?.name !== 'transform'))
    return undefined;
  // Setting the same column until something converges is an iteration, which one projection cannot replace.
  const namesNewColumn = ({ call, isHidden }: Data): boolean =>
    !isHidden && call?.args[0]?.value.constant === undefined;
  return steps.find(
    (data) =>
      /^withColumn(?:Renamed)?$/.test(data.step?.name ?? '') && (walksCollection(growth) || namesNewColumn(data)),
  );
}

/** How often a loop runs, for a message. */
export function timesOf(rounds: number): string {
  return rounds === Infinity ? 'in every round' : `up to ${formatNumber(rounds)} times`;
}
