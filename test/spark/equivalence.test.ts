import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { allRules } from '../../server/src/rules/registry';
import { casesInFixture, filesIn, ROOT } from '../rules/cases';
import { assertSameResult, compareAll, type Program } from './harness/comparison';
import { isSelected } from './harness/selection';
import { ahead, sparks, started } from './harness/spark';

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
