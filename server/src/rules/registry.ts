import { actionsRules } from './actions';
import { cachingRules } from './caching';
import { closuresRules } from './closures';
import { configRules } from './config';
import { loopsRules } from './loops';
import { resourcesRules } from './resources';
import type { Rule } from './rule';
import { shufflesRules } from './shuffles';
import { sqlRules } from './sql';

export const allRules: readonly Rule[] = [
  ...actionsRules,
  ...cachingRules,
  ...closuresRules,
  ...configRules,
  ...loopsRules,
  ...resourcesRules,
  ...shufflesRules,
  ...sqlRules,
].sort((a, b) => (a.id < b.id ? -1 : 1));
