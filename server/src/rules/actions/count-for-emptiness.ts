import { allUses } from '../../model/flow';
import { ancestorsOf, knowsItsCount, marksOf } from '../../model/lineage';
import { mayBeKeptThroughField } from '../../model/persistence';
import { bodyOf } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Data, Value } from '../../model/values';
import { defineRule } from '../rule';
import { describe } from '../wording';
import { emptinessEdits, emptinessTestOf, shortcutFix } from './emptiness';

/** The count fills a cache or writes a checkpoint, or reads just a few rows anyway. */
function isWorthCounting(data: Data): boolean {
  const stream = data.origin === 'batch' ? data.inputs[0] : undefined;
  if (isData(stream) && stream.kind === 'dstream' && marksOf(stream, 'persist').length > 0) return true;
  return [...ancestorsOf(data, ({ step }) => !hasTrait(step, 'relabels'))].some(
    (each) =>
      marksOf(each, 'persist', 'checkpoint', 'localCheckpoint').length > 0 ||
      mayBeKeptThroughField(each) ||
      hasTrait(each.step, 'limits'),
  );
}

/** The count, or the `Int` that it is at once turned into. */
function asWritten(count: Value): Value {
  const [use, ...others] = count.uses;
  return use?.kind === 'receiver' && use.call.name.text === 'toInt' && others.length === 0 ? use.call.result : count;
}

export const countForEmptiness = defineRule({
  id: 'count-for-emptiness',
  group: 'performance',
  summary: 'Every record is counted only to learn whether there are any.',
  fix: 'safe',
  check(context) {
    const { model, report } = context;
    for (const call of [...model.calls('rdd', 'count'), ...model.calls('dataset', 'count')]) {
      const data = call.receiver;
      const count = asWritten(call.result);
      const [test, ...others] = allUses(count).map(emptinessTestOf);
      if (!isData(data) || !test || others.includes(undefined) || isWorthCounting(data) || bodyOf(call).hasSyntaxError)
        continue;
      if (knowsItsCount(data)) continue;
      const edits =
        call.result.variables.length + count.variables.length === 0 ? emptinessEdits(context, call, test) : undefined;
      report({
        at: call.name,
        message: `\`count\` reads all of ${describe(data)}, only to be compared with zero. Use \`isEmpty\`, which can stop early.`,
        fixes: [shortcutFix(model, data, 'Use `isEmpty`', edits)],
      });
    }
  },
});
