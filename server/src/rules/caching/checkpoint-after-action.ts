import { jobBefore, rddCheckpointsIn } from '../../model/checkpoints';
import type { MarkedRdd } from '../../model/checkpoints';
import type { Job } from '../../model/facts';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import { writtenCall } from '../edits/calls';
import { insertBefore, removeStatement, siblingsOf, statementAmong } from '../edits/statements';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { describe } from '../wording';
import { bindingOf } from './bindings';

function moveUp(model: Model, { rdd, mark }: MarkedRdd, job: Job): Fix | undefined {
  const node = writtenCall(mark.call);
  const target = node?.receiver.kind === 'name' ? statementAmong(siblingsOf(node) ?? [], job.call.node) : undefined;
  if (!node || !target || job.order > mark.order || (bindingOf(rdd)?.statement?.end ?? 0) > target.start)
    return undefined;
  const isInSight = model.references.some(
    (each) => each.node === node.receiver && (each.variable?.name.end ?? 0) <= target.start,
  );
  const needsDirectory = model
    .calls('context', 'setCheckpointDir')
    .some(({ order }) => job.order < order && order < mark.order);
  const [added, removed] = [insertBefore(model, target, model.textOf(node)), removeStatement(model, node)];
  if (!isInSight || needsDirectory || !added || !removed) return undefined;
  return unsafeFix(`Checkpoint before \`${job.call.name.text}\` (that job then writes it)`, added, removed);
}

export const checkpointAfterAction = defineRule({
  id: 'checkpoint-after-action',
  group: 'correctness',
  summary: 'An RDD is marked for checkpointing after a job has computed it, so it is never written.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const marked of rddCheckpointsIn(model, 'checkpoint', 'localCheckpoint')) {
      const { rdd, mark } = marked;
      const job = jobBefore(marked);
      if (!job || bodyOf(mark).hasSyntaxError) continue;
      report({
        at: mark.call.name,
        message: `Spark never checkpoints ${describe(rdd)}, because a job has already computed it. Call \`${mark.call.name.text}\` before its first action.`,
        related: [{ at: job.call.name, message: 'This job computes it first.' }],
        fixes: [moveUp(model, marked, job)],
      });
    }
  },
});
