import type { Rule } from '../rule';
import { loopWithoutCheckpoint } from './loop-without-checkpoint';

export const loopsRules: readonly Rule[] = [loopWithoutCheckpoint];
