import type { ApiMethod } from '../../spark/api/method';
import type { Call, Job } from '../facts';
import type { Model } from '../model';
import { bodyOf } from '../regions';
import type { Body, Place } from '../regions';
import type { Data } from '../values';

type Replayable = Place & { readonly call: Call | undefined; readonly isHidden: boolean };

function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A call repeats a helper's steps in order, so its second `map` is the helper's second, if both have as many. */
function matcher<Item extends Replayable>(
  items: readonly Item[],
  methodOf: (item: Item) => ApiMethod | undefined,
): (item: Item) => Item {
  const byCall = groupBy(
    items.filter(({ isHidden }) => isHidden),
    ({ call }) => call,
  );
  const byBody = groupBy<Body | undefined, Item>(items, bodyOf);
  const originalOf = (item: Item): Item => {
    const method = methodOf(item);
    if (!item.isHidden || !method) return item;
    const isAlike = (other: Item): boolean => methodOf(other) === method;
    const copies = byCall.get(item.call)?.filter(isAlike) ?? [];
    const written = byBody.get(item.call?.callee?.body)?.filter(isAlike) ?? [];
    const original = copies.length === written.length ? written[copies.indexOf(item)] : undefined;
    return original && original.order < item.order ? originalOf(original) : item;
  };
  return originalOf;
}

/** Where the steps and jobs that a helper of this file adds at a call are written. Anything else is its own original. */
export interface Originals {
  step(data: Data): Data;
  job(job: Job): Job;
}

export function originalsIn(model: Model): Originals {
  return { step: matcher(model.data, ({ step }) => step), job: matcher(model.jobs, ({ action }) => action) };
}
