import { allRules } from '../rules/registry';
import type { Group, RuleOption } from '../rules/rule';
import { compareText, type Severity } from './finding';

export interface RuleInfo {
  readonly id: string;
  readonly group: Group | 'suppression';
  readonly summary: string;
  readonly fix?: 'safe' | 'unsafe';
  readonly options?: Readonly<Record<string, RuleOption>>;
  readonly appliesToTests?: boolean;
  readonly defaultSeverity: Severity | 'off';
}

export const GROUP_SEVERITIES = {
  correctness: 'error',
  performance: 'warning',
  suppression: 'warning',
  advice: 'off',
} as const;

export const UNUSED_SUPPRESSION = 'unused-suppression';
export const INVALID_SUPPRESSION = 'invalid-suppression';

// The engine reports these itself, since they depend on what the other rules found.
const suppressionRules: readonly Omit<RuleInfo, 'defaultSeverity'>[] = [
  {
    id: INVALID_SUPPRESSION,
    group: 'suppression',
    summary: 'A suppression comment is malformed or names an unknown rule.',
  },
  { id: UNUSED_SUPPRESSION, group: 'suppression', summary: 'A suppression comment silences nothing.', fix: 'unsafe' },
];

export const ruleList: readonly RuleInfo[] = [...allRules, ...suppressionRules]
  .map((rule) => ({ ...rule, defaultSeverity: GROUP_SEVERITIES[rule.group] }))
  .sort((a, b) => compareText(a.id, b.id));

export const RULE_IDS: readonly string[] = ruleList.map((rule) => rule.id);

/** Every name that stands for one or more rules. */
export const SELECTORS: readonly string[] = [...RULE_IDS, ...Object.keys(GROUP_SEVERITIES), 'all'];

export function ruleInfo(id: string): RuleInfo | undefined {
  return ruleList.find((rule) => rule.id === id);
}

/** The names that stand for a rule, most general first. */
export function selectorsOf(rule: RuleInfo): string[] {
  return ['all', rule.group, rule.id];
}
