import { jobsOver } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isLevelInspected, readsOf } from '../../model/persistence';
import { alwaysPrecedes, bodyOf, isInside, regionsBetween } from '../../model/regions';
import type { Place } from '../../model/regions';
import { isData } from '../../model/values';
import type { Data, Mark } from '../../model/values';
import { writtenCall } from '../edits/calls';
import { lastReaderAmong } from '../edits/last-reader';
import { runAfter } from '../edits/run-after';
import { removeStatement, siblingsOf } from '../edits/statements';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { bindingOf, holdsUntil } from './bindings';

function unreadCache(data: Data, release: Mark): Mark | undefined {
  const persist = data.marks.findLast(({ kind, order }) => kind === 'persist' && order < release.order);
  if (!persist || !alwaysPrecedes(persist, release) || regionsBetween(persist, release).length > 0) return undefined;
  if (data.marks.some((mark) => mark.kind === 'unpersist' && persist.order < mark.order && mark.order < release.order))
    return undefined;
  // A field, or a parameter that is cached again, may have been read anywhere.
  const mayComeFirst = (read: Place): boolean => read.order < release.order || bodyOf(read) !== bodyOf(release);
  return readsOf(data).some(mayComeFirst) ? undefined : persist;
}

/** A loop that releases what the round before it cached, and never runs a job. */
function unreadRound(data: Data, release: Mark): Mark | undefined {
  const { next, region: loop } = data;
  if (!isData(next) || release.region !== loop) return undefined;
  const persist = next.marks.find(({ kind }) => kind === 'persist');
  return readsOf(next).some((read) => isInside(read, loop)) ? undefined : persist;
}

function moveDown(model: Model, data: Data, { call, order }: Mark): Fix | undefined {
  const node = writtenCall(call);
  const binding = bindingOf(data);
  const last =
    node?.receiver.kind === 'name' && data.origin !== 'carried'
      ? lastReaderAmong(siblingsOf(node) ?? [], data)
      : undefined;
  const isPersistedAgain = data.marks.some((mark) => mark.order > order);
  if (isPersistedAgain || !node || !last || !binding || !holdsUntil(binding, last.end)) return undefined;
  const [removed, added] = [removeStatement(model, node), runAfter(model, last, model.textOf(node))];
  return (
    removed && added && unsafeFix('Unpersist after the last action (the cache then takes memory)', removed, ...added)
  );
}

export const unpersistBeforeUse = defineRule({
  id: 'unpersist-before-use',
  group: 'performance',
  summary: 'A cached value is released before any job has read it.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const data of model.data) {
      if (data.kind !== 'rdd' && data.kind !== 'dataset') continue;
      for (const release of data.marks.filter(({ kind, isHidden }) => kind === 'unpersist' && !isHidden)) {
        const persist = unreadCache(data, release) ?? unreadRound(data, release);
        if (!persist || bodyOf(release).hasSyntaxError || isLevelInspected(data)) continue;
        const later = jobsOver(data).map(({ call }) => ({
          at: call.name,
          message: 'This job runs after the release.',
        }));
        report({
          at: release.call.name,
          message: `${capitalized(describe(data))} is released before any job has read it, so its cache is never filled. Unpersist it after an action has used it.`,
          related: [{ at: persist.call.name, message: 'It is persisted here.' }, ...later],
          fixes: [moveDown(model, data, release)],
        });
      }
    }
  },
});
