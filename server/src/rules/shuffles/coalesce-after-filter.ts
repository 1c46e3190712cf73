import type { Call } from '../../model/facts';
import { jobsOver } from '../../model/lineage';
import { partitioningArgumentOf, partitioningOf } from '../../model/partitions';
import { narrowStepsFrom, stepOf } from '../../model/stages';
import { hasTrait } from '../../model/values';
import type { Data } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';

const FEW_PARTITIONS = 16;

/** A test that names what to drop, such as a header or a blank line, usually keeps nearly everything. */
function onlyCleans({ closures: [test] }: Call): boolean {
  const excludes = (call: Call | undefined): boolean =>
    call?.name.text === '&&'
      ? excludes(call.receiver?.call) && excludes(call.args[0]?.value.call)
      : /^(?:!=|ne|unary_!|nonEmpty|isDefined|isSuccess)$/.test(call?.name.text ?? '') ||
        /^(?:length|size)$/.test(call?.receiver?.call?.name.text ?? '');
  return excludes(test?.result?.call);
}

/** The first thing that pays for each partition, however empty it is. */
function costPerPartition(stage: readonly Data[]): Call | undefined {
  const jobs = stage
    .flatMap((data) => data.jobs)
    .filter(({ action }) => hasTrait(action, 'writes') || action.runs === 'partition');
  const inherits = (data: Data): boolean =>
    data.step?.shuffle !== undefined && !data.isHidden && !partitioningArgumentOf(data);
  const steps = stage
    .flatMap((data) => data.children)
    .filter((data) => (inherits(data) || data.step?.runs === 'partition') && jobsOver(data).length > 0);
  return [...jobs, ...steps].sort((a, b) => a.order - b.order)[0]?.call;
}

export const coalesceAfterFilter = defineRule({
  id: 'coalesce-after-filter',
  group: 'advice',
  summary: 'A filtered RDD is saved or processed further in as many partitions as before.',
  check({ model, report }) {
    for (const call of model.calls('rdd', 'filter')) {
      const step = stepOf(call);
      if (!step || onlyCleans(call) || (partitioningOf(step.before).atMost ?? Infinity) <= FEW_PARTITIONS) continue;
      const stage = narrowStepsFrom(step.after);
      const isResized = stage.some(({ children }) => children.some((child) => hasTrait(child.step, 'repartitions')));
      const isFilteredAgain = stage
        .slice(1)
        .some((data) => data.step === call.api && data.call && !onlyCleans(data.call));
      const cost = isResized || isFilteredAgain ? undefined : costPerPartition(stage);
      if (!cost) continue;
      report({
        at: call.name,
        message:
          `\`${cost.name.text}\` runs on every partition that ${describe(step.before)} had, however little this filter leaves in it. ` +
          'If it drops most records, `coalesce` after it.',
        related: [{ at: cost.name, message: 'Each partition costs a task here.' }],
      });
    }
  },
});
