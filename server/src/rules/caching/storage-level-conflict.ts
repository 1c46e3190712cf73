import type { Call } from '../../model/facts';
import { escapesOf } from '../../model/flow';
import { marksOf } from '../../model/lineage';
import type { Model } from '../../model/model';
import { isLevelInspected, leadsTo } from '../../model/persistence';
import { bodyOf } from '../../model/regions';
import type { Place } from '../../model/regions';
import { hasTrait, isData } from '../../model/values';
import type { Data, Mark } from '../../model/values';
import { defineRule, unsafeFix } from '../rule';
import type { Fix } from '../rule';
import { capitalized, describe } from '../wording';
import { removeMark } from './add-cache';

/** `clearCache`, or a release of data that the model cannot name, as in a loop over `getPersistentRDDs`. */
function mayReleaseAnything({ api, receiver, name }: Call): boolean {
  if (!api) return name.text === 'unpersist';
  return hasTrait(api, 'unpersists') && (!isData(receiver) || receiver.origin === 'element');
}

function mayBeReleasedBetween(data: Data, first: Mark, second: Mark): boolean {
  const releases: Place[] = [
    ...marksOf(data, 'unpersist'),
    ...escapesOf(data).filter(({ node }) => node !== data.node),
    ...bodyOf(second).calls.filter(mayReleaseAnything),
  ];
  return releases.some(
    (place) => (first.order < place.order && place.order < second.order) || bodyOf(place) !== bodyOf(second),
  );
}

/** The earlier call whose level is still in force at `second`, if that is another level. */
function conflictOf(model: Model, data: Data, second: Mark): Mark | undefined {
  const inForce = data.marks.find(
    (mark) =>
      mark.kind === 'persist' &&
      mark.level !== 'NONE' &&
      leadsTo(mark, second) &&
      !mayBeReleasedBetween(data, mark, second),
  );
  if (inForce?.level === undefined || second.level === undefined || inForce.level === second.level) return undefined;
  const usesDefault = data.kind === 'dataset' && [inForce, second].some(({ level }) => level === 'MEMORY_AND_DISK');
  return usesDefault && model.project.mentions(['defaultCacheStorageLevel']) ? undefined : inForce;
}

function keepOnly(model: Model, kept: Mark, dropped: Mark): Fix | undefined {
  const edit = removeMark(model, dropped);
  return edit && unsafeFix(`Keep only ${kept.level ?? ''} (check that it is the level you want)`, edit);
}

export const storageLevelConflict = defineRule({
  id: 'storage-level-conflict',
  group: 'correctness',
  summary: 'A persisted value is persisted again at another storage level.',
  fix: 'unsafe',
  check({ model, report }) {
    for (const data of model.data) {
      // A local checkpoint lets an RDD's level change.
      if (data.marks.length < 2 || marksOf(data, 'localCheckpoint').length > 0 || isLevelInspected(data)) continue;
      if (data.kind !== 'rdd' && data.kind !== 'dataset') continue;
      for (const second of data.marks.filter(({ kind }) => kind === 'persist')) {
        const first = conflictOf(model, data, second);
        if (!first || first.call === second.call || bodyOf(second).hasSyntaxError) continue;
        const outcome = data.kind === 'rdd' ? 'throws when it is asked for' : 'ignores the request for';
        report({
          at: second.call.name,
          message: `${capitalized(describe(data))} is already persisted at ${first.level ?? ''}, so Spark ${outcome} ${second.level ?? ''}. Keep one call, or unpersist it in between.`,
          related: [{ at: first.call.name, message: 'It is first persisted here.' }],
          fixes: [keepOnly(model, second, first), keepOnly(model, first, second)],
        });
      }
    }
  },
});
