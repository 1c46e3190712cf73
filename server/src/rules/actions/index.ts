import type { Rule } from '../rule';
import { collectThenReduce } from './collect-then-reduce';
import { countForEmptiness } from './count-for-emptiness';
import { discardedResult } from './discarded-result';
import { unboundedCollect } from './unbounded-collect';

export const actionsRules: readonly Rule[] = [collectThenReduce, countForEmptiness, discardedResult, unboundedCollect];
