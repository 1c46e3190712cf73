import { executorRunning, mentionsOf } from '../../model/captures';
import { executorClosureOf, hasExecutorCode } from '../../model/execution';
import { simpleName } from '../../model/qualified-names';
import { isSharedDateFormat, isSynchronized, sharedFormatUsedBy } from '../../model/shared-state';
import { defineRule } from '../rule';
import { closurePlace } from './closure-place';

const HARM =
  'which is not thread-safe, and the tasks of an executor share it, so dates come out wrong. Use a `DateTimeFormatter`, or make one per partition.';

export const sharedDateFormat = defineRule({
  id: 'shared-date-format',
  group: 'correctness',
  summary: 'Tasks share a SimpleDateFormat that is held in an object.',
  check({ model, report }) {
    if (!hasExecutorCode(model)) return;
    const reported = new Set<string>();
    for (const mention of mentionsOf(model, isSharedDateFormat)) {
      const { name, value, variable, node } = mention;
      const closure = executorRunning(mention);
      const call =
        node.parent?.kind === 'call' && node.parent.receiver === node ? model.callAt(node.parent) : undefined;
      // A local name for it is captured, and so copied for each task.
      if (
        !closure ||
        !call ||
        !value.field ||
        !sharedFormatUsedBy(call) ||
        (variable && !variable.owner && !executorRunning(variable))
      )
        continue;
      const key = `${closure.node.start} ${name.text}`;
      if (reported.has(key)) continue;
      reported.add(key);
      report({
        at: name,
        message: `\`${name.text}\` is a SimpleDateFormat, ${HARM}`,
        related: [
          closurePlace(closure),
          { at: value.field.site, message: `There is one for each JVM, in \`${simpleName(value.field.owner)}\`.` },
        ],
      });
    }
    for (const call of model.allCalls.filter(({ callee }) => callee && !callee.body)) {
      const closure = executorClosureOf(call);
      const use = closure && call.callee?.effects().find((effect) => effect.kind === 'formats');
      if (!closure || !use || isSynchronized(call.node)) continue;
      report({
        at: call.name,
        message: `\`${call.callee?.name}\` uses the SimpleDateFormat \`${use.label}\`, ${HARM}`,
        related: [closurePlace(closure), { at: use.site, message: `\`${use.label}\` is used here.` }],
      });
    }
  },
});
