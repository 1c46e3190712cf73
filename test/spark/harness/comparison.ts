import assert from 'node:assert/strict';
import { fixed } from '../../rules/lint';
import { resultsOf } from './scripts';
import type { Spark } from './spark';

export interface Program {
  readonly rule: string;
  readonly name: string;
  readonly text: string;
  readonly isGenerated: boolean;
}

export interface Comparison extends Program {
  readonly fixedText: string;
  /** Absent when there is no safe fix. */
  readonly results?: [before: Promise<string>, after: Promise<string>];
}

export async function compareAll(
  spark: Spark,
  programs: readonly Program[],
  fix: typeof fixed = fixed,
): Promise<Comparison[]> {
  const all: Comparison[] = [];
  for (const program of programs) {
    all.push({
      ...program,
      fixedText: await fix(program.text, { rules: [program.rule], sparkVersion: spark.version }),
    });
  }
  const changed = all.filter(({ text, fixedText }) => text !== fixedText);
  const results = resultsOf(
    spark,
    changed.flatMap(({ text, fixedText }) => [text, fixedText]),
  );
  return all.map((comparison) => {
    const index = changed.indexOf(comparison) * 2;
    return index < 0 ? comparison : { ...comparison, results: [results[index], results[index + 1]] };
  });
}

export async function assertSameResult({ text, fixedText, results }: Comparison): Promise<void> {
  assert.ok(results, `--fix leaves this program alone, so it shows nothing:\n${text}`);
  const explain = (title: string, code: string) => (error: Error) =>
    assert.fail(`${title}:\n${code}\n${error.message}`);
  const before = await results[0].catch(explain('This program fails as written', text));
  const after = await results[1].catch(explain('This program fails once fixed', fixedText));
  assert.equal(after, before, `The fix changes the result of\n${text}\nby making it\n${fixedText}`);
}
