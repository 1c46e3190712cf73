import { cacheHazardOf, type CacheHazard } from '../../model/cache-hazards';
import type { Model } from '../../model/model';
import type { Data } from '../../model/values';
import type { Edit } from '../../source/span';
import { safeFix, unsafeFix } from '../rule';
import type { Fix } from '../rule';

const WHAT_TO_CHECK: Readonly<Record<CacheHazard, string>> = {
  accumulates: 'check the accumulators that it updates',
  varies: 'check that its values may stay the same between reads',
  mutates: 'check that no job changes its records',
  effect: 'check how often its side effects should happen',
  unknown: 'check that it gives the same records every time',
  reusedRecords: 'check that Hadoop records are copied first',
  fileName: 'check its use of the input file name',
  sourceChanges: 'check that its source does not change meanwhile',
  otherLevel: 'check that nothing else persists it',
};

/** A fix that adds or removes caching. It is safe only where that provably leaves results alone. */
export function cachingFix(model: Model, data: Data, title: string, edits: readonly Edit[], own?: CacheHazard): Fix {
  const hazard = cacheHazardOf(model, data) ?? own;
  return hazard ? unsafeFix(`${title} (${WHAT_TO_CHECK[hazard]})`, ...edits) : safeFix(title, ...edits);
}
