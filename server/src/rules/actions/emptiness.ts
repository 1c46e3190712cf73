import { impurityOfLineage, wholeLineageOf } from '../../model/determinism';
import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { impurityOf } from '../../model/purity';
import { numberOf } from '../../model/values';
import type { Data, Use, Value } from '../../model/values';
import type { Edit } from '../../source/span';
import { isAtLeast } from '../../spark/version';
import { writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import type { CodeContext, Fix } from '../rule';

/** What `count <operator> <number>` says about being empty. */
const MEANS_EMPTY: Readonly<Record<string, boolean>> = {
  '== 0': true,
  '<= 0': true,
  '< 1': true,
  '!= 0': false,
  '> 0': false,
  '>= 1': false,
};
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export interface EmptinessTest {
  readonly comparison: Call;
  readonly isForEmpty: boolean;
}

/** The comparison that a use of a count is, if all it asks is whether the count is zero. */
export function emptinessTestOf(use: Use | undefined): EmptinessTest | undefined {
  if ((use?.kind !== 'receiver' && use?.kind !== 'argument') || use.call.args.length !== 1) return undefined;
  const { call } = use;
  const other: Value | undefined = use.kind === 'receiver' ? call.args[0]?.value : call.receiver;
  // A threshold that is zero today may not be tomorrow.
  if (other?.variables.length !== 0) return undefined;
  const operator = use.kind === 'receiver' ? call.name.text : (MIRRORED[call.name.text] ?? call.name.text);
  const isForEmpty = MEANS_EMPTY[`${operator} ${numberOf(other)}`];
  return isForEmpty === undefined ? undefined : { comparison: call, isForEmpty };
}

/** Writes `data.isEmpty`, or its negation, in place of an expression that holds the action. */
export function emptinessEdits(
  { model, sparkVersion }: CodeContext,
  action: Call,
  { comparison, isForEmpty }: EmptinessTest,
): Edit[] | undefined {
  const node = writtenCall(action);
  const whole = comparison.node;
  if (node?.style !== 'dot' || node.start < whole.start || whole.end < node.end) return undefined;
  const isDataset = action.receiver?.kind === 'dataset';
  const onRdd = isAtLeast(sparkVersion, 1, 3) ? 'isEmpty()' : 'take(1).isEmpty';
  const method = !isDataset ? onRdd : isAtLeast(sparkVersion, 2, 4) ? 'isEmpty' : 'head(1).isEmpty';
  const isReceiver =
    !whole.outer && whole.parent?.kind === 'call' && whole.parent.receiver === whole && whole.parent.style === 'dot';
  // After `=` or `&&` with no space, a `!` would become part of that operator.
  const not = /[\s({,]/.test(model.file.text[whole.start - 1] ?? ' ') ? '!' : ' !';
  const [open, close] = isForEmpty ? ['', ''] : isReceiver ? ['(!', ')'] : [not, ''];
  const edits = [
    replace({ start: whole.start, end: node.start }, open),
    replace({ start: node.name.start, end: whole.end }, method + close),
  ];
  return edits.some((edit) => commentsIn(model, edit).length > 0)
    ? undefined
    : edits.filter((edit) => edit.text !== '' || edit.start < edit.end);
}

/** Whether it can be noticed that fewer records go through the work behind a node. */
function mayCountOnEveryRecord(model: Model, data: Data): boolean {
  const impurity = impurityOfLineage(data);
  if (impurity !== 'unknown') return impurity !== undefined && impurity !== 'varies';
  const hasUnknownCode = wholeLineageOf(data).some(({ call }) =>
    call?.closures.some((closure) => impurityOf(closure) !== undefined),
  );
  return hasUnknownCode || model.project.mentions(['Accumulator', 'accumulator']);
}

/** A fix after which Spark may skip records. */
export function shortcutFix(
  model: Model,
  data: Data,
  title: string,
  edits: readonly Edit[] | undefined,
): Fix | undefined {
  const safe = !mayCountOnEveryRecord(model, data);
  return (
    edits && {
      title: safe ? title : `${title} (check that no accumulator or side effect needs every record)`,
      safe,
      edits,
    }
  );
}
