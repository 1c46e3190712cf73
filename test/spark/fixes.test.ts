import assert from 'node:assert/strict';
import path from 'node:path';
import { allRules } from '../../server/src/rules/registry';
import { casesInFixture, filesIn } from '../rules/cases';
import { assertMended, assertSameResult, compareAll } from './harness/comparison';
import { isSelected } from './harness/selection';
import { ahead, sparks, started } from './harness/spark';

const folder = 'test/spark/fixes';
const ids = filesIn(folder).map((name) => path.parse(name).name);
const programs = ids
  .filter((rule) => isSelected('fixes', rule))
  .flatMap((rule) => casesInFixture(rule, `${folder}/${rule}.scala`))
  .map(({ rule, name, files, gives }) => ({
    rule,
    name,
    gives,
    text: files['Job.scala'],
    isGenerated: false,
    unsafe: true,
  }));

for (const spark of sparks) {
  const comparisons = ahead(() => started(compareAll(spark, programs)));

  describe(`Unsafe and mending fixes on Spark ${spark.version}`, () => {
    for (const [index, { rule, name, gives }] of programs.entries()) {
      it(`${rule}: ${name}`, async () => {
        const comparison = (await comparisons())[index];
        await (gives === undefined ? assertSameResult(comparison) : assertMended(comparison, gives));
      });
    }
  });
}

describe('The programs for unsafe and mending fixes', () => {
  const needed = allRules.filter(
    (rule) => rule.reads === 'code' && (rule.fix === 'unsafe' || (rule.fix && rule.group === 'correctness')),
  );
  for (const { id } of needed.filter((rule) => isSelected('fixes', rule.id))) {
    it(`include ${id}`, () => assert.ok(ids.includes(id), `Write ${folder}/${id}.scala. See docs/proofs.md.`));
  }
});
