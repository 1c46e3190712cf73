import fc from 'fast-check';
import { fixtureCasesOf, selectedRules, type Case } from '../rules/cases';

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.RUNS ?? 1);

/** A test for each rule, which tries the property on every case of its fixtures. RULES, SEED and RUNS vary the search. */
export function itHoldsForEveryRule<Value>(
  arbitrary: fc.Arbitrary<Value>,
  property: (found: Case, value: Value) => Promise<void>,
) {
  for (const rule of selectedRules()) {
    const cases = fixtureCasesOf(rule);
    if (cases.length === 0) continue;
    it(rule, async () => {
      for (const found of cases) {
        const holds = fc.asyncProperty(arbitrary, (value) => property(found, value));
        const result = await fc.check(holds, { seed: seed * 10_000 + found.line, numRuns, unbiased: true });
        if (!result.failed) continue;
        const { message } = result.errorInstance as Error;
        throw new Error(`${found.origin}:${found.line} (${found.name}), SEED=${seed} RUNS=${numRuns}: ${message}`);
      }
    });
  }
}

export function listing(files: Record<string, string>): string {
  return Object.entries(files)
    .map(([name, text]) => `\n--- ${name}\n${text}`)
    .join('');
}
