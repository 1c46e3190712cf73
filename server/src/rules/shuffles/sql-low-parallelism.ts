import { ancestorsOf } from '../../model/lineage';
import { narrowStepsFrom, stepOf } from '../../model/stages';
import { textWithHoles } from '../../model/strings';
import { hasTrait } from '../../model/values';
import type { Data } from '../../model/values';
import { defineRule } from '../rule';

const HEAVY = 3;
const RESHAPES = /\b(?:join|distinct|limit|over|(?:group|order|cluster|distribute)\s+by)\b|\/\*\+/i;
const SPLIT_SETTINGS = ['spark.sql.files.maxPartitionBytes', 'spark.sql.files.minPartitionNum'];

function isScanStep({ source, step, call, isHidden }: Data): boolean {
  if (source === undefined) return hasTrait(step, 'keepsPartitions');
  if (source === 'file') return step?.receiver === 'reader' && step.name !== 'jdbc' && step.name !== 'load';
  if (source !== 'query') return source === 'columnar';
  const text = isHidden ? undefined : textWithHoles(call?.args[0]?.value, ' ');
  return text !== undefined && /\bfrom\b/i.test(text) && !RESHAPES.test(text);
}

/** A step that may multiply records, or works on whole partitions, counts twice. */
function weightOf({ step }: Data): number {
  if (step?.receiver !== 'rdd' || !step.runs || hasTrait(step, 'filters')) return 0;
  return step.element === 'flatResult' || step.element === 'flatValueResult' ? 2 : 1;
}

export const sqlLowParallelism = defineRule({
  id: 'sql-low-parallelism',
  group: 'advice',
  summary: 'Heavy RDD work runs in the few partitions of a SQL scan.',
  check({ model, report }) {
    for (const call of model.calls('dataset', 'rdd')) {
      const step = stepOf(call);
      if (!step || ![...ancestorsOf(step.before)].every(isScanStep)) continue;
      const weights = new Map<Data, number>();
      for (const data of narrowStepsFrom(step.after)) {
        weights.set(data, weightOf(data) + Math.max(0, ...data.parents.map((parent) => weights.get(parent) ?? 0)));
      }
      if (![...weights.values()].some((weight) => weight >= HEAVY) || model.project.mentions(SPLIT_SETTINGS)) continue;
      report({
        at: call.name,
        message:
          'The RDD work after this runs in the partitions of the scan, which Spark sizes by bytes and not by the work on them. ' +
          'If that leaves cores idle, `repartition` first or lower `spark.sql.files.maxPartitionBytes`.',
      });
    }
  },
});
