import { hasExecutorCode, isExecutorClosure, partitionBehind } from '../../model/execution';
import type { Reference } from '../../model/facts';
import { emptiedWith, exhaustionsOf, iteratorsBehind, onlyTestsEmptiness } from '../../model/iterators';
import type { Exhaustion } from '../../model/iterators';
import type { Model } from '../../model/model';
import { areExclusive, bodyOf, regionsBetween } from '../../model/regions';
import type { Place } from '../../model/regions';
import { mostRounds } from '../../model/rounds';
import type { Value } from '../../model/values';
import { contains } from '../../source/span';
import type { Span } from '../../source/span';
import { defineRule } from '../rule';

/** A partition's records, or a group's. */
function isGivenBySpark(iterator: Value): boolean {
  return iteratorsBehind(iterator).some(
    (each) =>
      partitionBehind(each) !== undefined || (isExecutorClosure(each.region) && each.region.parameters.includes(each)),
  );
}

/** Whether `later` can be counted on to follow `earlier` in some run. Two separate conditions may never hold together. */
function follows(earlier: Place, later: Place): boolean {
  if (earlier.order >= later.order || bodyOf(earlier) !== bodyOf(later) || areExclusive(earlier, later)) return false;
  const [before, after] = [regionsBetween(later, earlier), regionsBetween(earlier, later)];
  if (before.some(({ kind }) => kind === 'closure')) return false;
  if (after.some((region) => region.kind === 'branch' && region.form === 'catch')) return false;
  return !(before.some(({ kind }) => kind === 'branch') && after.some(({ kind }) => kind === 'branch'));
}

function readsAgain(model: Model, exhaustion: Exhaustion, reference: Reference): boolean {
  const { value, node } = reference;
  if (value?.kind !== 'iterator' || contains(exhaustion.by.node, node) || !follows(exhaustion, reference)) return false;
  if (node.parent?.kind === 'call' && node.parent.receiver === node && onlyTestsEmptiness(model.callAt(node.parent)))
    return false;
  const emptied = emptiedWith(exhaustion.iterator);
  return iteratorsBehind(value, (step) => step.call?.name.text !== '++').some((each) => emptied.includes(each));
}

/** The name of an iterator that a loop exhausts in its first round, and reads again in the next. */
function readInEveryRound(exhaustion: Exhaustion): Reference | undefined {
  const emptied = emptiedWith(exhaustion.iterator);
  return bodyOf(exhaustion).references.find(({ value, node }) => {
    if (!value || !emptied.includes(value) || !contains(exhaustion.by.node, node)) return false;
    const regions = regionsBetween(value, exhaustion);
    const isUnconditional = regions.every(
      (region) => region.kind === 'loop' || (region.kind === 'closure' && region.runs === 'element'),
    );
    const isRepeated = regions.some(
      (region) => region.kind === 'loop' && region.over?.kind === 'collection' && mostRounds(region) > 1,
    );
    return isUnconditional && isRepeated;
  });
}

function wordsFor({ by }: Exhaustion): { at: Span; what: string } {
  if (!('kind' in by)) return { at: by.name, what: `\`${by.name.text}\`` };
  return { at: { start: by.node.start, end: by.node.start + by.form.length }, what: `the \`${by.form}\` loop` };
}

export const iteratorConsumedTwice = defineRule({
  id: 'iterator-consumed-twice',
  group: 'correctness',
  summary: "A partition's iterator is used again after it has been read to its end.",
  check({ model, report }) {
    if (!hasExecutorCode(model)) return;
    const reported = new Set<Value | undefined>();
    for (const exhaustion of exhaustionsOf(model)) {
      const root = emptiedWith(exhaustion.iterator).at(-1);
      if (reported.has(root) || !isGivenBySpark(exhaustion.iterator)) continue;
      const later = bodyOf(exhaustion).references.find((reference) => readsAgain(model, exhaustion, reference));
      const use = later ?? readInEveryRound(exhaustion);
      if (!use) continue;
      reported.add(root);
      const { at, what } = wordsFor(exhaustion);
      const name = use.name.text.startsWith('_$') ? 'The iterator' : `\`${use.name.text}\``;
      report({
        at: use.name,
        message: `${name} is empty ${later ? 'here' : 'after the first round'}, because ${what} has already read it to its end. Do both in one pass, or copy it with \`toList\` first.`,
        related: [{ at, message: 'This reads every record.' }],
      });
    }
  },
});
