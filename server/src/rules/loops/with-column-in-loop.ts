import type { Call } from '../../model/facts';
import { ingredientsOf } from '../../model/flow';
import { growthsOf, withoutOverlaps } from '../../model/growth';
import type { Growth } from '../../model/growth';
import { mayBeCut } from '../../model/lineage-cuts';
import type { Model } from '../../model/model';
import { bodyOf } from '../../model/regions';
import { textWithHoles } from '../../model/strings';
import { isData, type Value } from '../../model/values';
import { contains } from '../../source/span';
import { isAtLeast } from '../../spark/version';
import type { SparkVersion } from '../../spark/version';
import type { Expression } from '../../syntax/tree';
import { operandText } from '../edits/calls';
import { importedName } from '../edits/names';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { describe } from '../wording';
import { columnByColumnStep, timesOf } from './accumulations';
import { oneStepLoop } from './one-step-loop';

/** The method that does the same for many columns, if this Spark has it. */
function pluralOf(method: string | undefined, version: SparkVersion): string | undefined {
  if (method === 'withColumn') return isAtLeast(version, 3, 3) ? 'withColumns' : undefined;
  return isAtLeast(version, 3, 4) ? 'withColumnsRenamed' : undefined;
}

/** An argument's text, with the Dataset of the round replaced by the one before the loop. */
function rebased(model: Model, { start }: Growth, argument: Expression, initial: Expression): string | undefined {
  const reads = model.references.filter(({ value, name }) => value === start && contains(argument, name));
  if (reads.length > 0 && initial.kind !== 'name') return undefined;
  return reads
    .sort((a, b) => b.name.start - a.name.start)
    .reduce(
      (text, { name }) =>
        text.slice(0, name.start - argument.start) + model.textOf(initial) + text.slice(name.end - argument.start),
      model.textOf(argument),
    );
}

function isUnseenSql({ call }: Value): boolean {
  const text = call?.api?.name === 'expr' ? call.args[0]?.value : undefined;
  return text !== undefined && !textWithHoles(text, '')?.trim();
}

function fixFor(model: Model, growth: Growth, call: Call, plural: string): Fix | undefined {
  const loop =
    call.api && call.args.every(({ name }) => name === undefined) ? oneStepLoop(model, growth, call) : undefined;
  const initial = loop?.initial;
  // A fixed name would keep only the last element's work.
  if (!loop || !initial || call.args[0]?.value.constant !== undefined) return undefined;
  // Such text is often a user's own list of columns, each built on those before it.
  if (call.args.some(({ value }) => [...ingredientsOf(value, isData)].some(isUnseenSql))) return undefined;
  const [name, content] = call.args.map(({ node }) => rebased(model, growth, node, initial));
  const pairs = name !== undefined && content !== undefined ? loop.mapped(`(${name}, ${content})`) : undefined;
  if (pairs === undefined) return undefined;
  // A plain Map would shuffle the new columns.
  const map = importedName(model, 'scala.collection.immutable.ListMap', call.node);
  return unsafeFix(
    `Use one ${plural} (needs Spark ${plural === 'withColumns' ? '3.3' : '3.4'}; check that no column reads one that the loop sets)`,
    ...map.edits,
    loop.replacedBy(`${operandText(model, initial)}.${plural}(${map.name}(${pairs}: _*))`),
  );
}

export const withColumnInLoop = defineRule({
  id: 'with-column-in-loop',
  group: 'performance',
  summary: '`withColumn` or `withColumnRenamed` runs once for each element of a collection.',
  fix: 'unsafe',
  check({ model, sparkVersion, report }) {
    const loops = growthsOf(model).filter((growth) => columnByColumnStep(growth) && !mayBeCut(model, growth));
    for (const growth of withoutOverlaps(loops)) {
      const { call, step } = columnByColumnStep(growth) ?? {};
      if (!call || !step || bodyOf(call).hasSyntaxError) continue;
      const plural = pluralOf(step.name, sparkVersion);
      report({
        at: call.name,
        message: `\`${step.name}\` adds a projection to ${describe(growth.start)} ${timesOf(growth.rounds)}, and Spark analyzes the growing plan each time. Change all the columns in one \`${plural ?? 'select'}\`.`,
        fixes: [plural === undefined ? undefined : fixFor(model, growth, call, plural)],
      });
    }
  },
});
