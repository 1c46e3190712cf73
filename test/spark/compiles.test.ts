import assert from 'node:assert/strict';
import { RULE_IDS } from '../../server/src/engine/rule-list';
import { casesOf, type Case } from '../rules/cases';
import { eachFixApplied, isScala } from '../rules/fixes';
import { fixedFiles, type Files } from '../rules/lint';
import { compilable } from './harness/scripts';
import { isSelected } from './harness/selection';
import { ahead, sparks, started, type Spark } from './harness/spark';
import { targetFor } from './harness/targets';
import type { Sources } from './harness/unit';

interface Variant {
  readonly rule: string;
  readonly title: string;
  readonly sources: Sources;
}

const scalaIn = (files: Files) =>
  Object.entries(files).filter(([name]) => isScala(name) && !name.startsWith('project/'));

function appliesTo(spark: Spark, { files, notCompiled, sparkVersion }: Case): boolean {
  if (notCompiled || scalaIn(files).length === 0) return false;
  return sparkVersion === undefined || targetFor(sparkVersion) === spark.target;
}

/** A case as written, after each fix alone, and after all of them. */
async function variantsOf(spark: Spark, written: Case): Promise<Variant[]> {
  const found = { ...written, sparkVersion: written.sparkVersion ?? spark.version };
  const states = [
    { title: 'as written', files: found.files },
    ...(await eachFixApplied(found)).map(({ title, files }) => ({ title: `after "${title}"`, files })),
    { title: 'after --fix', files: await fixedFiles(found, { unsafe: false }) },
    { title: 'after --unsafe-fixes', files: await fixedFiles(found, { unsafe: true }) },
  ];
  const variants = new Map<string, Variant>();
  for (const { title, files } of states) {
    const wrapped = await Promise.all(scalaIn(files).map(async ([name, text]) => [name, await compilable(name, text)]));
    const key = JSON.stringify(wrapped);
    if (variants.has(key)) continue;
    const place = `${found.origin}:${found.line} (${found.name})`;
    variants.set(key, { rule: found.rule, title: `${place}, ${title}`, sources: Object.fromEntries(wrapped) });
  }
  return [...variants.values()];
}

async function compileAll(spark: Spark, cases: readonly Case[]): Promise<(Variant & { errors: string[] })[]> {
  const variants: Variant[] = [];
  for (const found of cases) variants.push(...(await variantsOf(spark, found)));
  const errors = await spark.compile(variants.map(({ sources }) => sources));
  return variants.map((variant, index) => ({ ...variant, errors: errors[index] }));
}

const selectedCases = RULE_IDS.filter((id) => isSelected('compiles', id)).flatMap(casesOf);

for (const spark of sparks) {
  const cases = selectedCases.filter((found) => appliesTo(spark, found));
  const compiled = ahead(() => started(compileAll(spark, cases)));

  describe(`Fixtures, examples and their fixes compile on Spark ${spark.version}`, () => {
    for (const rule of new Set(cases.map((found) => found.rule))) {
      it(rule, async () => {
        const broken = (await compiled()).filter((variant) => variant.rule === rule && variant.errors.length > 0);
        assert.ok(
          broken.length === 0,
          broken.map(({ title, errors }) => `\n${title}:\n${errors.join('\n')}\n`).join(''),
        );
      });
    }
  });
}
