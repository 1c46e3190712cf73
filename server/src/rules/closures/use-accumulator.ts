import { executorRunning } from '../../model/captures';
import type { Assignment, Variable } from '../../model/facts';
import type { Model } from '../../model/model';
import { contains } from '../../source/span';
import type { Edit } from '../../source/span';
import type { Expression } from '../../syntax/tree';
import { extentOf } from '../../syntax/walk';
import { contextTextAt } from '../edits/context';
import { commentsIn, replace } from '../edits/layout';
import { replaceName } from '../edits/names';
import { unsafeFix } from '../rule';
import type { Fix } from '../rule';

const ACCUMULATORS: Readonly<Record<string, { maker: string; total: string }>> = {
  Int: { maker: 'longAccumulator', total: 'sum.toInt' },
  Long: { maker: 'longAccumulator', total: 'sum' },
  Double: { maker: 'doubleAccumulator', total: 'sum' },
};

/** The `e` of `x += e` and `x = x + e`. */
function amountOf({ node, operator, variable }: Assignment): Expression | undefined {
  const sum = operator === '+=' ? node : node.kind === 'assign' ? node.value : undefined;
  if (
    sum?.kind !== 'call' ||
    !sum.name.text.startsWith('+') ||
    sum.receiver?.kind !== 'name' ||
    sum.receiver.name !== variable.name.text
  )
    return undefined;
  const [amount, other] = sum.lists[0]?.args ?? [];
  return other ? undefined : amount?.value;
}

/** Turns a number that starts at zero, and that executors only add to, into an accumulator. */
export function useAccumulator(model: Model, variable: Variable): Fix | undefined {
  const { definition, name, assignments, references } = variable;
  const kind = ACCUMULATORS[variable.type?.name ?? ''];
  if (
    !kind ||
    variable.form !== 'local' ||
    !definition ||
    variable.value?.constant !== 0 ||
    definition.pattern.kind !== 'binding'
  )
    return undefined;
  const context = contextTextAt(model, definition);
  if (context === undefined || commentsIn(model, definition).length > 0 || !/^\w+$/.test(name.text)) return undefined;
  const edits: Edit[] = [replace(definition, `val ${name.text} = ${context}.${kind.maker}("${name.text}")`)];
  const updates: Edit[] = [];
  for (const assignment of assignments) {
    const amount = amountOf(assignment);
    if (!amount || commentsIn(model, assignment.node).length > 0) return undefined;
    const written = extentOf(amount);
    const text = model.textOf(model.file.text[written.start] === '{' ? written : amount);
    const mentions = references.filter((reference) => contains(amount, reference.name));
    // A placeholder would bind to the new parentheses.
    if (
      mentions.length > 0 ||
      model.references.some(
        (each) => each.name.text.startsWith('_$') && contains(amount, each.name) && amount.kind !== 'name',
      )
    )
      return undefined;
    updates.push(replace(assignment.node, `${name.text}.add(${text})`));
  }
  for (const reference of references) {
    if (updates.some((update) => contains(update, reference.name))) continue;
    if (executorRunning(reference)) return undefined;
    edits.push(replaceName(model, reference.name, `${name.text}.${kind.total}`));
  }
  return unsafeFix('Use an accumulator (a retried task adds again, unless it is in an action)', ...edits, ...updates);
}
