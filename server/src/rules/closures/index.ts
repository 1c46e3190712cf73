import type { Rule } from '../rule';

export const closuresRules: readonly Rule[] = [];
