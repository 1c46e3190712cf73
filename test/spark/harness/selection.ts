import { supportedTargets } from './targets';

const listed = (variable: string): string[] => process.env[variable]?.split(',').filter(Boolean) ?? [];
const [rules, parts] = [listed('RULES'), listed('PARTS')];
const offered = new Set<string>();

export const isNarrowRun = rules.length > 0 || parts.length > 0;

/** Whether a test should run, given the part of the suite that it is in and the rule that it is about. */
export function isSelected(part: string, rule = part): boolean {
  offered.add(part).add(rule);
  const allows = (names: string[], ...labels: string[]): boolean =>
    names.length === 0 || labels.some((label) => names.includes(label));
  return allows(parts, part) && allows(rules, rule, part);
}

/** Names in `RULES` and `PARTS` that no test file asked about. Meaningful once all are loaded. */
export function unknownSelections(): string[] {
  return [...rules, ...parts].filter((name) => !offered.has(name));
}

export const selectedTargets = supportedTargets.filter(({ spark }) => spark.startsWith(process.env.SPARK ?? ''));

if (selectedTargets.length === 0) {
  throw new Error(`SPARK must be the start of ${supportedTargets.map(({ spark }) => spark).join(' or ')}.`);
}
