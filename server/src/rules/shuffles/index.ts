import type { Rule } from '../rule';

export const shufflesRules: readonly Rule[] = [];
