import type { Rule } from '../rule';
import { cacheUsedOnce } from './cache-used-once';
import { checkpointAfterAction } from './checkpoint-after-action';
import { checkpointDirMissing } from './checkpoint-dir-missing';
import { checkpointWithoutCache } from './checkpoint-without-cache';
import { duplicateLineage } from './duplicate-lineage';
import { partialCacheWarmup } from './partial-cache-warmup';
import { serializedCache } from './serialized-cache';
import { storageLevelConflict } from './storage-level-conflict';
import { uncachedReuse } from './uncached-reuse';
import { unpersistBeforeUse } from './unpersist-before-use';

export const cachingRules: readonly Rule[] = [
  uncachedReuse,
  checkpointAfterAction,
  checkpointDirMissing,
  storageLevelConflict,
  checkpointWithoutCache,
  cacheUsedOnce,
  unpersistBeforeUse,
  duplicateLineage,
  serializedCache,
  partialCacheWarmup,
];
