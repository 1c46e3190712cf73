import type { Rule } from '../rule';

export const loopsRules: readonly Rule[] = [];
