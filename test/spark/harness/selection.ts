import { supportedTargets } from './targets';

const names = process.env.RULES?.split(',').filter(Boolean) ?? [];
const offered = new Set<string>();

export const isNarrowRun = names.length > 0;

/** Whether a test should run, given the rule ids and topics that it belongs to. */
export function isSelected(...labels: string[]): boolean {
  for (const label of labels) offered.add(label);
  return names.length === 0 || labels.some((label) => names.includes(label));
}

/** Names in `RULES` that no test file asked about. Meaningful once all are loaded. */
export function unknownSelections(): string[] {
  return names.filter((name) => !offered.has(name));
}

export const selectedTargets = supportedTargets.filter(({ spark }) => spark.startsWith(process.env.SPARK ?? ''));

if (selectedTargets.length === 0) {
  throw new Error(`SPARK must be the start of ${supportedTargets.map(({ spark }) => spark).join(' or ')}.`);
}
