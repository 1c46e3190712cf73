import type { Rule } from '../rule';
import { crossJoin } from './cross-join';
import { nullComparison } from './null-comparison';
import { schemaInference } from './schema-inference';
import { sqlCacheSyntax } from './sql-cache-syntax';
import { sqlManyOr } from './sql-many-or';
import { windowWithoutPartition } from './window-without-partition';

export const sqlRules: readonly Rule[] = [
  sqlManyOr,
  nullComparison,
  sqlCacheSyntax,
  windowWithoutPartition,
  crossJoin,
  schemaInference,
];
