import { connectionBehind, isClosing, isShared } from '../../model/connections';
import type { Call } from '../../model/facts';
import { bodyOf, isInside } from '../../model/regions';
import type { Body, Closure } from '../../model/regions';
import { callsIn } from '../../model/set-up';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Node } from '../../syntax/tree';
import { indentAt, indentUnit, insertAt } from '../edits/layout';
import { siblingsOf } from '../edits/statements';
import { shiftLines, whenTaskEnds } from '../edits/surround';
import type { CodeContext, Fix } from '../rule';

/** A close with the test that guards it, or the `Try` that swallows its failure. */
export function guarded(node: Node): Node {
  const { parent } = node;
  const isTested = parent?.kind === 'if' && parent.whenTrue === node && !parent.whenFalse;
  const isTried = parent?.kind === 'call' && parent.name.text === 'Try' && parent.receiver !== node;
  return isTested || isTried ? guarded(parent) : node;
}

/**
 * Moves closes into a listener. They go into one, in their order, because Spark runs listeners last first. Nothing if
 * other code stands between them.
 */
export function closeWhenTaskEnds(
  { model, sparkVersion }: CodeContext,
  scope: Closure | Body,
  step: Value,
  closes: readonly Call[],
): Fix | undefined {
  const [first, last] = [closes[0], closes.at(-1)].map((close) => close && guarded(close.node));
  if (!first || !last || first.parent !== last.parent || bodyOf(step).hasSyntaxError) return undefined;
  const span = { start: first.start, end: last.end };
  const calls = callsIn(scope);
  const allCloses = calls.filter(isClosing).map(({ node }) => guarded(node));
  if (siblingsOf(first)?.some((statement) => contains(span, statement) && !allCloses.includes(statement)))
    return undefined;
  const connections = closes.flatMap(({ receiver }) => (receiver ? [connectionBehind(receiver)] : []));
  // A `commit` or an `executeBatch` after the mapping also comes too early, and would now do so in silence.
  const hasOtherEarlyWork = calls.some(
    ({ order, node, receiver, args }) =>
      order > step.order &&
      !contains(span, node) &&
      [receiver, ...args.map(({ value }) => value)].some(
        (value) => value && connections.includes(connectionBehind(value)),
      ),
  );
  const isTasksOwn = scope.kind === 'closure' && connections.every((each) => isInside(each, scope) && !isShared(each));
  const listener = whenTaskEnds(model, sparkVersion, first);
  const indent = indentAt(model, first.start);
  const [before, after] = first === last ? ['(_ => ', ')'] : [` { _ =>\n${indent}${indentUnit(model)}`, `\n${indent}}`];
  const shifts = first !== last && first.parent ? shiftLines(model, first.parent, span, 1, { edits: [] }) : [];
  const edits = [...listener.edits, insertAt(span.start, listener.text + before), ...shifts, insertAt(span.end, after)];
  const safe = isTasksOwn && !hasOtherEarlyWork;
  const check = hasOtherEarlyWork
    ? 'check the other calls that come before the records'
    : 'check that only a task runs this';
  return { title: `Close it when the task ends${safe ? '' : ` (${check})`}`, safe, edits };
}
