import type { Call } from './facts';
import { aliasesOf, allUses, isEscape } from './flow';
import { marksOf } from './lineage';
import { bodyOf, isInside } from './regions';
import type { Place } from './regions';
import { hasTrait } from './values';
import type { Data, Mark } from './values';

const LEVEL = /(?:^|\.)StorageLevels?\.([A-Z][A-Z_\d]+)$/;

/** The marks that keep a node's records. Spark finds a cached Dataset by its plan, which `as` and `toDF` leave alone. */
export function keepingMarksOf(data: Data): Mark[] {
  const relabelled = data.children.filter(
    (child) => data.kind === 'dataset' && child.kind === 'dataset' && hasTrait(child.step, 'relabels'),
  );
  return [data, ...relabelled]
    .flatMap((each) => marksOf(each, 'persist', 'checkpoint', 'localCheckpoint'))
    .sort((a, b) => a.order - b.order);
}

/** Whether the next round of a loop starts from this node. */
export function isCarriedOn(data: Data): boolean {
  return aliasesOf(data).some((alias) => alias.origin === 'carried' && isInside(data, alias.region) && alias !== data);
}

/** Whether a mark may have been made when a place is reached. The order of two bodies is not known. */
export function mayPrecede(mark: Place, place: Place): boolean {
  return mark.order < place.order || bodyOf(mark) !== bodyOf(place);
}

/** Calls that the model cannot follow, and that are made for their effect on a node or are named for caching. */
export function unseenCachingOf(data: Data): Call[] {
  return allUses(data).flatMap((use) => {
    if ((use.kind !== 'receiver' && use.kind !== 'argument') || !isEscape(use) || use.call.api) return [];
    const isForEffect = use.call.result.uses.some(({ kind }) => kind === 'discarded');
    return isForEffect || /cache|persist|checkpoint|materiali[sz]e/i.test(use.call.name.text) ? [use.call] : [];
  });
}

/** The name of the storage level that a `cache` or `persist` call asks for, if it is known. */
export function levelOf(data: Data, { call, isHidden }: Mark): string | undefined {
  if (isHidden) return undefined;
  const level = call.args[0]?.value;
  if (level) return LEVEL.exec(level.path ?? '')?.[1];
  return data.kind === 'rdd' ? 'MEMORY_ONLY' : data.kind === 'dataset' ? 'MEMORY_AND_DISK' : undefined;
}
