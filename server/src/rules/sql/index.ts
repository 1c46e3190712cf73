import type { Rule } from '../rule';

export const sqlRules: readonly Rule[] = [];
