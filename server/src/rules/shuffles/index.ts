import type { Rule } from '../rule';
import { coalesceAfterFilter } from './coalesce-after-filter';
import { coalesceCannotGrow } from './coalesce-cannot-grow';
import { filterAfterShuffle } from './filter-after-shuffle';
import { groupByKeyAggregate } from './group-by-key-aggregate';
import { repartitionToShrink } from './repartition-to-shrink';
import { saltedReplication } from './salted-replication';
import { singlePartition } from './single-partition';
import { skewProneGroup } from './skew-prone-group';
import { sqlLowParallelism } from './sql-low-parallelism';
import { stringKey } from './string-key';

export const shufflesRules: readonly Rule[] = [
  coalesceAfterFilter,
  coalesceCannotGrow,
  filterAfterShuffle,
  groupByKeyAggregate,
  repartitionToShrink,
  saltedReplication,
  singlePartition,
  skewProneGroup,
  sqlLowParallelism,
  stringKey,
];
