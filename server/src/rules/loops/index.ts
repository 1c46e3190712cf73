import type { Rule } from '../rule';
import { cacheLeakInLoop } from './cache-leak-in-loop';
import { loopWithoutCheckpoint } from './loop-without-checkpoint';
import { unionInLoop } from './union-in-loop';
import { withColumnInLoop } from './with-column-in-loop';

export const loopsRules: readonly Rule[] = [loopWithoutCheckpoint, cacheLeakInLoop, unionInLoop, withColumnInLoop];
