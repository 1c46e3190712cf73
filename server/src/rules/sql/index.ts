import type { Rule } from '../rule';
import { sqlManyOr } from './sql-many-or';

export const sqlRules: readonly Rule[] = [sqlManyOr];
