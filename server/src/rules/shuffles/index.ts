import type { Rule } from '../rule';
import { groupByKeyAggregate } from './group-by-key-aggregate';

export const shufflesRules: readonly Rule[] = [groupByKeyAggregate];
