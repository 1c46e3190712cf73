import type { Rule } from '../rule';

export const cachingRules: readonly Rule[] = [];
