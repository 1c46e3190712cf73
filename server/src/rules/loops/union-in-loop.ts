import type { Call } from '../../model/facts';
import { ingredientsOf } from '../../model/flow';
import { assignmentsOf, growthsOf, loopOf, withoutOverlaps } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { mayBeCut } from '../../model/lineage-cuts';
import type { Model } from '../../model/model';
import { bodyOf, isInside, loopsOf } from '../../model/regions';
import type { Edit } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { ancestors, extentOf } from '../../syntax/walk';
import { operandText } from '../edits/calls';
import { contextTextAt } from '../edits/context';
import { allOf, commentsIn, replace } from '../edits/layout';
import { freshName, importedName } from '../edits/names';
import { insertAfter, insertBefore } from '../edits/statements';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { accumulatingUnion, timesOf } from './accumulations';
import { oneStepLoop } from './one-step-loop';

/** How to name the SparkContext outside a loop. */
function contextAt(model: Model, loop: Node): { name: string; edits: Edit[] } {
  const inSight = contextTextAt(model, loop);
  if (inSight) return { name: inSight, edits: [] };
  const { name, edits } = importedName(model, 'org.apache.spark.SparkContext', loop);
  return { name: `${name}.getOrCreate()`, edits };
}

function editsInPlace(model: Model, growth: Growth, union: Call): Edit[] | undefined {
  const loop = oneStepLoop(model, growth, union);
  const [added] = union.args;
  if (!loop || !added) return undefined;
  const isElement = added.value.origin === 'element' && added.node.kind === 'name';
  const inputs = isElement ? loop.elements : loop.initial && loop.mapped(model.textOf(added.node));
  const first = loop.initial ? `${operandText(model, loop.initial)} +: ` : '';
  const context = contextAt(model, growth.round.node);
  return inputs ? [...context.edits, loop.replacedBy(`${context.name}.union(${first}${inputs})`)] : undefined;
}

/** For a longer round: gathers the inputs in a buffer, and unions them below the loop. */
function editsWithBuffer(model: Model, growth: Growth, union: Call): Edit[] | undefined {
  const [assignment, ...others] = assignmentsOf(growth);
  const [added] = union.args;
  if (
    !assignment ||
    !added ||
    others.length > 0 ||
    assignment.value !== union.result ||
    union.receiver !== growth.start
  )
    return undefined;
  const { variable, node, target } = assignment;
  const loop = loopsOf(assignment).findLast((each) => !isInside(variable, each));
  if (!loop || loop.form === 'batch' || commentsIn(model, node).length > 0) return undefined;
  const isElsewhere = (start: number): boolean => start < node.start || start >= node.end;
  if (variable.references.some((reference) => isInside(reference, loop) && isElsewhere(reference.node.start)))
    return undefined;
  const [name, parts] = [model.textOf(target), freshName(model, 'parts', 'inputs')];
  const buffer = importedName(model, 'scala.collection.mutable.ArrayBuffer', loop.node);
  const context = contextAt(model, loop.node);
  return allOf(
    ...context.edits,
    ...buffer.edits,
    insertBefore(model, loop.node, `val ${parts} = ${buffer.name}(${name})`),
    replace(node, `${parts} += ${model.textOf(extentOf(added.node))}`),
    insertAfter(model, loop.node, `${name} = ${context.name}.union(${parts}.toSeq)`),
  );
}

function fixFor(model: Model, growth: Growth, union: Call): Fix | undefined {
  // Unlike an RDD's `union`, the context's needs a ClassTag.
  const isGeneric = [...ancestors(union.node)].some(
    (outer) => 'typeParameters' in outer && outer.typeParameters.length > 0,
  );
  if (isGeneric || union.api?.receiver !== 'rdd' || growth.steps.length > 1) return undefined;
  const [added] = union.args;
  if (!added || ingredientsOf(added.value).has(growth.start)) return undefined;
  const edits = editsInPlace(model, growth, union) ?? editsWithBuffer(model, growth, union);
  return edits && unsafeFix('Union all the inputs at once (check what should happen when there are none)', ...edits);
}

export const unionInLoop = defineRule({
  id: 'union-in-loop',
  group: 'performance',
  summary: 'An RDD is built by one union for each input, in a loop, fold or reduce.',
  fix: 'unsafe',
  check({ model, report }) {
    const accumulations = growthsOf(model).filter((growth) => accumulatingUnion(growth) && !mayBeCut(model, growth));
    for (const growth of withoutOverlaps(accumulations)) {
      const union = accumulatingUnion(growth)?.call;
      if (!union || bodyOf(union).hasSyntaxError) continue;
      const isStream = loopOf(growth)?.form === 'batch';
      const advice = isStream
        ? 'Use a window of the stream, or checkpoint it.'
        : 'Give all the inputs to one `sc.union`.';
      report({
        at: union.name,
        message: `${capitalized(describe(growth.start))} gains a union ${isStream ? 'in every batch' : timesOf(growth.rounds)}, each nested in the next, which can overflow the stack after a few hundred. ${advice}`,
        fixes: [fixFor(model, growth, union)],
      });
    }
  },
});
