import assert from 'node:assert/strict';
import { fixed } from '../../rules/lint';
import { resultsOf } from './scripts';
import type { Spark } from './spark';

export interface Program {
  readonly rule: string;
  readonly name: string;
  readonly text: string;
  readonly isGenerated: boolean;
  /** Unsafe fixes are made too. */
  readonly unsafe?: boolean;
}

export interface Comparison extends Program {
  readonly fixedText: string;
  /** Absent when there is no fix. */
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
      fixedText: await fix(program.text, {
        rules: [program.rule],
        sparkVersion: spark.version,
        unsafe: program.unsafe,
      }),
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

const explain = (title: string, code: string) => (error: Error) => assert.fail(`${title}:\n${code}\n${error.message}`);

export async function assertSameResult({ text, fixedText, results }: Comparison): Promise<void> {
  assert.ok(results, `--fix leaves this program alone, so it shows nothing:\n${text}`);
  const before = await results[0].catch(explain('This program fails as written', text));
  const after = await results[1].catch(explain('This program fails once fixed', fixedText));
  assert.equal(after, before, `The fix changes the result of\n${text}\nby making it\n${fixedText}`);
}

/** For a fix that mends a program: as written it fails, or gives something else. */
export async function assertMended({ text, fixedText, results }: Comparison, expected: string): Promise<void> {
  assert.ok(results, `--fix leaves this program alone, so it shows nothing:\n${text}`);
  const after = await results[1].catch(explain('This program fails once fixed', fixedText));
  assert.equal(after, expected, `The fix does not mend\n${text}\nby making it\n${fixedText}`);
  assert.notEqual(await results[0].catch(() => undefined), expected, `This program needs no fix:\n${text}`);
}
