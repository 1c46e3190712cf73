import type { Rule } from '../rule';
import { closedBeforeConsumed } from './closed-before-consumed';
import { connectionPerRecord } from './connection-per-record';
import { expensiveInitPerRecord } from './expensive-init-per-record';
import { iteratorConsumedTwice } from './iterator-consumed-twice';
import { jdbcSinglePartition } from './jdbc-single-partition';
import { partitionMaterialized } from './partition-materialized';
import { unbatchedWrite } from './unbatched-write';

export const resourcesRules: readonly Rule[] = [
  closedBeforeConsumed,
  connectionPerRecord,
  expensiveInitPerRecord,
  iteratorConsumedTwice,
  jdbcSinglePartition,
  partitionMaterialized,
  unbatchedWrite,
];
