import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { allRules } from '../../server/src/rules/registry';
import { checkMeasured, root, type Measurement } from './harness/measured';
import { isSelected } from './harness/selection';
import { ahead, sparks } from './harness/spark';

const folder = 'test/spark/proofs';
const ids = fs.readdirSync(path.join(root, folder)).map((name) => path.basename(name, '.scala'));
const proofs = ids
  .filter((id) => isSelected('proofs', id))
  .map((id) => {
    const file = `${folder}/${id}.scala`;
    return { id, file, page: `docs/rules/${id}.md`, text: fs.readFileSync(path.join(root, file), 'utf8') };
  });

for (const spark of sparks) {
  const measurements = ahead(() => spark.runAll<Measurement>(proofs));

  describe(`Proofs on Spark ${spark.version}`, () => {
    for (const [index, { id, page }] of proofs.entries()) {
      it(id, async () => {
        const measurement = await measurements()[index]!;
        for (const { label, before, after } of measurement.rows) console.log(`      ${label}: ${before} → ${after}`);
        assert.ok(measurement.objections.length === 0, measurement.objections.join('\n'));
        assert.ok(fs.existsSync(path.join(root, page)), `The proof holds, but there is no ${page} for its figures.`);
        await checkMeasured(page, spark.version, measurement);
      });
    }
  });
}

describe('The proofs', () => {
  const needed = allRules.filter((rule) => rule.reads === 'code' && rule.group !== 'advice');
  for (const { id } of needed.filter((rule) => isSelected('proofs', rule.id))) {
    it(`include ${id}`, () => assert.ok(ids.includes(id), `Write ${folder}/${id}.scala. See docs/proofs.md.`));
  }
});
