import type { Call } from '../../model/facts';
import type { Model } from '../../model/model';
import { isPure } from '../../model/purity';
import type { Closure } from '../../model/regions';
import { hasTrait, numberOf } from '../../model/values';
import type { Data } from '../../model/values';
import type { Edit } from '../../source/span';
import type { Case, Pattern } from '../../syntax/tree';
import { extentOf, walk } from '../../syntax/walk';
import { appendCall, insertCallBefore, writtenCall } from '../edits/calls';
import { commentsIn, replace } from '../edits/layout';
import { safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { callText, canMoveArguments, editedText, functionSpan } from './functions';

/** A step that a filter can precede, and for each of its parents the way on, if there is one. */
export interface Route {
  readonly data: Data;
  readonly earlier: readonly (Route | undefined)[];
}

const NEVER_THROWS = /^(?:[=!<>]=|[-+*<>]|&&|\|\||unary_!|value)$/;

function stepsOn({ data, earlier }: Route): Data[] {
  return [data, ...earlier.flatMap((route) => (route ? stepsOn(route) : []))];
}

function cannotThrow({ calls }: Closure): boolean {
  return calls.every(({ name, receiver, args, callee }) => {
    if (callee) return false;
    if (name.text === '%' || name.text === '/') return (numberOf(args[0]?.value) ?? 0) !== 0;
    if (/^[-+*<>]=?$/.test(name.text))
      return /^(?:Byte|Short|Int|Long|Float|Double|Char)$/.test(receiver?.type?.name ?? '');
    return (
      NEVER_THROWS.test(name.text) ||
      (name.text === 'contains' && receiver?.kind === 'collection' && receiver.origin !== 'part')
    );
  });
}

function isPlain(pattern: Pattern): boolean {
  return pattern.kind === 'wildcard' ? !pattern.type : pattern.kind === 'binding' && !pattern.type && !pattern.inner;
}

/** What lets a key's test take pairs with another type of value. Nothing if it has that type written into it. */
function forAnyValue({ node, calls, parameters: [pair] }: Closure, model: Model): Edit[] | undefined {
  if (node.kind !== 'function' || node.parameters.some(({ type }) => type)) return undefined;
  if (calls.some(({ args }) => args.some(({ value }) => value === pair))) return undefined;
  const cases: Case[] = [];
  let declaresValues = false;
  walk(node, (inner) => {
    if (inner.kind === 'match' && model.valueOf(inner.subject) === pair) cases.push(...inner.cases);
    declaresValues ||=
      (inner.kind === 'val' && (inner.type !== undefined || inner.pattern.kind !== 'binding')) ||
      inner.kind === 'ascription';
  });
  if (declaresValues || cases.some(({ pattern }) => pattern.kind !== 'tuple' && !isPlain(pattern))) return undefined;
  const values = cases.flatMap(({ pattern }) => (pattern.kind === 'tuple' ? pattern.items.slice(1) : []));
  return values.filter((pattern) => !isPlain(pattern)).map((pattern) => replace(pattern, '_'));
}

function insertions(model: Model, { data: { call }, earlier }: Route, text: string): (Edit | undefined)[] {
  return earlier.flatMap((route, index) => {
    if (route) return insertions(model, route, text);
    const other = call?.args[index - 1]?.node;
    return (
      (call && index === 0 ? insertCallBefore(model, call, text) : other && appendCall(model, other, text)) ?? [
        undefined,
      ]
    );
  });
}

/** Takes the filter out of its chain. Comments in its function go along with it, and those above it stay. */
function removal(model: Model, filter: Call): Edit | undefined {
  const node = writtenCall(filter);
  if (!node) return undefined;
  const gap = { start: extentOf(node.receiver).end, end: node.name.start };
  const lastComment = commentsIn(model, gap).at(-1);
  if (!lastComment) return replace({ start: gap.start, end: node.end }, '');
  const endsItsLine = /^[ \t]*(?:\r?\n|$)/.test(model.textOf({ start: node.end, end: node.end + 80 }));
  return endsItsLine ? replace({ start: lastComment.end, end: node.end }, '') : undefined;
}

function doubtAbout(test: Closure, steps: readonly Data[]): string | undefined {
  if (!isPure(test)) return 'the test has no side effects';
  const seesMore = steps.some(({ step }) => hasTrait(step, 'joins', 'filters') || step?.element === 'flatValueResult');
  if (seesMore && !cannotThrow(test)) return 'the test can run on records that were dropped before it';
  const skipped = steps.flatMap(({ call }) => call?.closures ?? []);
  return skipped.every(isPure) ? undefined : 'the steps in between need not see every record';
}

export function moveFilter(model: Model, filter: Call, route: Route): Fix | undefined {
  const [test, span, steps] = [filter.closures[0], functionSpan(model, filter), stepsOn(route)];
  if (!test || !span || !steps.every(({ call }) => call && canMoveArguments(filter, call))) return undefined;
  // A filter in one arm of a choice must not apply in the others.
  if (steps.some(({ region }) => region !== filter.region)) return undefined;
  const adaptation = steps.every(({ step }) => step?.element === 'same') ? [] : forAnyValue(test, model);
  if (!adaptation) return undefined;
  const edits = [
    ...insertions(model, route, callText('filter', editedText(model, span, adaptation))),
    removal(model, filter),
  ];
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  const doubt = doubtAbout(test, steps);
  const title = 'Filter before the shuffle';
  return doubt === undefined ? safeFix(title, ...edits) : unsafeFix(`${title} (check that ${doubt})`, ...edits);
}
