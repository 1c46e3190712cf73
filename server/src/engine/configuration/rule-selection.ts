import type { Severity } from '../finding';
import { ruleList, selectorsOf, type RuleInfo } from '../rule-list';
import type { ConfigLayer, Level } from './schema';

export interface ActiveRule {
  readonly severity: Severity;
  readonly options: Readonly<Record<string, number>>;
}

/** Rule ids and group names from the command line. */
export interface Selection {
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
}

/** The rules that are on for a file, given its configuration and the overrides that match it. */
export function activeRules(
  base: ConfigLayer,
  overrides: readonly ConfigLayer[],
  selection: Selection,
  isTest: boolean,
): Map<string, ActiveRule> {
  const active = new Map<string, ActiveRule>();
  for (const rule of ruleList) {
    const options = Object.fromEntries(
      Object.entries(rule.options ?? {}).map(([name, option]) => [name, option.default]),
    );
    const configured = applyLayer(base, rule, options) ?? rule.defaultSeverity;
    const overridden = overrides.map((layer) => applyLayer(layer, rule, options)).findLast(Boolean);
    // `--select` replaces the file's choice of rules, but not what it says about particular paths.
    const isOffHere = overridden === 'off' || (isTest && !overridden && isQuietInTests(rule));
    const level = overridden ?? configured;
    const selected = specificity(rule, selection.select);
    const ignored = specificity(rule, selection.ignore);
    const isOn = selection.select ? selected > ignored : level !== 'off' && ignored < 0;
    if (!isOn || isOffHere) continue;
    const fallback = rule.defaultSeverity === 'off' ? 'info' : rule.defaultSeverity;
    active.set(rule.id, { severity: level === 'off' ? fallback : level, options });
  }
  return active;
}

function isQuietInTests(rule: RuleInfo): boolean {
  return (rule.group === 'performance' || rule.group === 'advice') && !rule.appliesToTests;
}

/** How narrowly a list names the rule: -1 when it does not. */
function specificity(rule: RuleInfo, names: readonly string[] = []): number {
  return selectorsOf(rule).findLastIndex((selector) => names.includes(selector));
}

/** Writes the layer's options into `options`, and returns the level that it sets. */
function applyLayer({ rules = {} }: ConfigLayer, rule: RuleInfo, options: Record<string, number>): Level | undefined {
  let level: Level | undefined;
  for (const selector of selectorsOf(rule)) {
    const entry = rules[selector] ?? {};
    for (const [name, value] of Object.entries(typeof entry === 'string' ? { severity: entry } : entry)) {
      if (typeof value === 'number') options[name] = value;
      else level = value;
    }
  }
  return level;
}
