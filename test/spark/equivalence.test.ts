import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { allRules } from '../../server/src/rules/registry';
import { casesInFixture, filesIn, ROOT } from '../rules/cases';
import { fixed } from '../rules/lint';
import { resultsOf } from './harness/scripts';
import { isSelected } from './harness/selection';
import { ahead, sparks, started, type Spark } from './harness/spark';

interface Program {
  readonly rule: string;
  readonly name: string;
  readonly text: string;
  readonly isGenerated: boolean;
}

interface Comparison extends Program {
  readonly fixedText: string;
  /** Absent when there is no safe fix. */
  readonly results?: [before: Promise<string>, after: Promise<string>];
}

const folder = 'test/spark/equivalence';
const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.SAMPLES ?? 40);

function programsIn(name: string): Program[] {
  const { name: rule, ext } = path.parse(name);
  if (ext === '.scala') {
    const cases = casesInFixture(rule, `${folder}/${name}`);
    return cases.map(({ name, files }) => ({ rule, name, text: files['Job.scala'], isGenerated: false }));
  }
  const { programs } = createRequire(__filename)(path.join(ROOT, folder, name)) as { programs: fc.Arbitrary<string> };
  const texts = [...new Set(fc.sample(programs, { seed, numRuns, unbiased: true }))];
  return texts.map((text, index) => ({ rule, name: `program ${index + 1}`, text, isGenerated: true }));
}

async function compareAll(spark: Spark, programs: readonly Program[]): Promise<Comparison[]> {
  const all: Comparison[] = [];
  for (const program of programs) {
    all.push({
      ...program,
      fixedText: await fixed(program.text, { rules: [program.rule], sparkVersion: spark.version }),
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

async function assertSameResult({ text, fixedText, results }: Comparison): Promise<void> {
  assert.ok(results, `--fix leaves this program alone, so it shows nothing:\n${text}`);
  const explain = (title: string, code: string) => (error: Error) =>
    assert.fail(`${title}:\n${code}\n${error.message}`);
  const before = await results[0].catch(explain('This program fails as written', text));
  const after = await results[1].catch(explain('This program fails once fixed', fixedText));
  assert.equal(after, before, `The fix changes the result of\n${text}\nby making it\n${fixedText}`);
}

const ruleOf = (name: string): string => path.parse(name).name;
const files = filesIn(folder);
const programs = files.filter((name) => isSelected('equivalence', ruleOf(name))).flatMap(programsIn);

for (const spark of sparks) {
  const comparisons = ahead(() => started(compareAll(spark, programs)));

  describe(`Safe fixes keep the result on Spark ${spark.version}`, () => {
    for (const [index, { rule, name, isGenerated }] of programs.entries()) {
      if (!isGenerated) it(`${rule}: ${name}`, async () => assertSameResult((await comparisons())[index]));
    }
    for (const rule of new Set(programs.filter((program) => program.isGenerated).map((program) => program.rule))) {
      it(`${rule}: programs generated from seed ${seed}`, async () => {
        const generated = (await comparisons()).filter((program) => program.isGenerated && program.rule === rule);
        const changed = generated.filter(({ results }) => results);
        console.log(`      ${changed.length} of ${generated.length} have a safe fix`);
        assert.ok(changed.length * 2 >= generated.length, 'At least half must have a safe fix.');
        for (const comparison of changed) await assertSameResult(comparison);
      });
    }
  });
}

describe('The equivalence programs', () => {
  // The fix for a correctness rule is meant to change the result.
  const needed = allRules.filter(
    (rule) => rule.reads === 'code' && rule.fix === 'safe' && rule.group !== 'correctness',
  );
  for (const { id } of needed.filter((rule) => isSelected('equivalence', rule.id))) {
    it(`include ${id}`, () =>
      assert.ok(files.map(ruleOf).includes(id), `Write ${folder}/${id}.scala. See docs/proofs.md.`));
  }
});
