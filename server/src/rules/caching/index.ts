import type { Rule } from '../rule';
import { uncachedReuse } from './uncached-reuse';

export const cachingRules: readonly Rule[] = [uncachedReuse];
