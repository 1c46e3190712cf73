import type { Call } from '../../model/facts';
import { ingredientsOf } from '../../model/flow';
import { assignmentsOf, growthsOf, loopOf, withoutOverlaps } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { mayBeCut } from '../../model/lineage-cuts';
import type { Model } from '../../model/model';
import { bodyOf, isInside, loopsOf } from '../../model/regions';
import type { Edit } from '../../source/span';
import { ancestors } from '../../syntax/walk';
import { operandText, writtenCall } from '../edits/calls';
import { allOf, commentsIn, extentOf, replace } from '../edits/layout';
import { freshName, importedName } from '../edits/names';
import { insertAfter, insertBefore } from '../edits/statements';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { accumulatingUnion, timesOf } from './accumulations';
import { oneStepLoop } from './one-step-loop';

/** How to name the SparkContext outside a loop. */
function contextAt(model: Model, { round }: Growth): { name: string; edits: Edit[] } {
  const isInSight = (call: Call): boolean => {
    const named = writtenCall(call)?.receiver;
    const variable = call.receiver?.variables.find(({ name }) => named?.kind === 'name' && name.text === named.name);
    return (
      named?.kind === 'name' &&
      (variable
        ? round.parent !== undefined &&
          isInside({ region: round.parent }, variable.region) &&
          variable.name.start < round.node.start
        : call.receiver?.origin === 'ambient')
    );
  };
  const used = bodyOf({ region: round }).calls.find((call) => call.api?.receiver === 'context' && isInSight(call));
  const named = used && writtenCall(used)?.receiver;
  if (named) return { name: model.textOf(named), edits: [] };
  const { name, edits } = importedName(model, 'org.apache.spark.SparkContext', round.node);
  return { name: `${name}.getOrCreate()`, edits };
}

function editsInPlace(model: Model, growth: Growth, union: Call, context: string): Edit[] | undefined {
  const loop = oneStepLoop(model, growth, union);
  const [added] = union.args;
  if (!loop || !added) return undefined;
  const isElement = added.value.origin === 'element' && added.node.kind === 'name';
  const inputs = isElement ? loop.elements : loop.initial && loop.mapped(model.textOf(added.node));
  const first = loop.initial ? `${operandText(model, loop.initial)} +: ` : '';
  return inputs ? [loop.replacedBy(`${context}.union(${first}${inputs})`)] : undefined;
}

/** For a longer round: gathers the inputs in a buffer, and unions them below the loop. */
function editsWithBuffer(model: Model, growth: Growth, union: Call, context: string): Edit[] | undefined {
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
  return allOf(
    ...buffer.edits,
    insertBefore(model, loop.node, `val ${parts} = ${buffer.name}(${name})`),
    replace(node, `${parts} += ${model.textOf(extentOf(added.node))}`),
    insertAfter(model, loop.node, `${name} = ${context}.union(${parts}.toSeq)`),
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
  const { name, edits: imports } = contextAt(model, growth);
  const edits = editsInPlace(model, growth, union, name) ?? editsWithBuffer(model, growth, union, name);
  return (
    edits &&
    unsafeFix('Union all the inputs at once (check what should happen when there are none)', ...imports, ...edits)
  );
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
