import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { apiMethod } from '../../server/src/spark/api/table';
import { disagreements } from './api/observation';
import { assertMended, assertSameResult, compareAll } from './harness/comparison';
import { checkMeasured, root, rowsOn } from './harness/measured';
import { isSelected } from './harness/selection';
import { describeOnSpark } from './harness/spark';
import { supportedTargets } from './harness/targets';

const sum = 'sc.parallelize(Seq[Byte](100, 100)).collect().sum';

const wrongFixes: Record<string, [string, RegExp]> = {
  'changes the value': ['sc.parallelize(Seq[Byte](100, 1)).collect().sum', /changes the result/],
  'changes only the type': [`${sum}.toInt`, /changes the result/],
  'does not compile': [`${sum}.total`, /fails once fixed[^]*does not compile/],
  'throws in a task': ['sc.parallelize(Seq(0)).map(1 / _).collect()', /fails once fixed[^]*by zero/],
  'changes nothing': [sum, /leaves this program alone/],
};

describeOnSpark('The comparison of results', 'harness', (spark) => {
  const compare = async (fixedText: string) => {
    const program = { rule: 'any', name: 'a sum', text: sum, isGenerated: false };
    const [comparison] = await compareAll(spark, [program], async () => fixedText);
    await assertSameResult(comparison);
  };

  it('accepts a fix that keeps the result', () => compare('(-56).toByte'));

  for (const [title, [fixedText, complaint]] of Object.entries(wrongFixes)) {
    it(`refuses a fix that ${title}`, () => assert.rejects(compare(fixedText), complaint));
  }

  for (const [title, expected, complaint] of [
    ['gives something else', '2: Integer', /does not mend/],
    ['was not needed', '-56: Byte', /needs no fix/],
  ] as const) {
    it(`refuses a mending fix that ${title}`, async () => {
      const program = { rule: 'any', name: 'a sum', text: sum, isGenerated: false };
      const [comparison] = await compareAll(spark, [program], async () => '(-56).toByte');
      await assert.rejects(assertMended(comparison, expected), complaint);
    });
  }
});

if (isSelected('harness')) {
  describe('A Measured table', () => {
    const [older, newer] = supportedTargets.map(({ spark }) => spark);
    const update = process.env.UPDATE;
    let [folder, page] = ['', ''];

    const check = (version: string, jobs: number, bytes: number) =>
      checkMeasured(page, version, {
        scenario: 'A count.',
        objections: [],
        rows: [
          { label: 'Jobs', before: jobs, after: 1, tolerance: 1 },
          { label: 'Bytes', before: bytes, after: 10, tolerance: 1.25 },
        ],
      });

    beforeEach(async () => {
      folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-page-'));
      page = path.relative(root, path.join(folder, 'rule.md'));
      fs.writeFileSync(path.join(root, page), '# A rule\n');
      process.env.UPDATE = '1';
      await check(older, 3, 1010);
      delete process.env.UPDATE;
    });

    afterEach(() => {
      if (update) process.env.UPDATE = update;
      fs.rmSync(folder, { recursive: true });
    });

    it('is written from a run', () =>
      assert.deepEqual(rowsOn(page), [
        ['Jobs', older, '3', '1'],
        ['Bytes', older, 'about 1,000', 'about 10'],
      ]));
    it('stands while a figure stays within its tolerance', () => check(older, 3, 1200));
    it('is refused when a figure leaves its tolerance', () => assert.rejects(check(older, 3, 1300), /stale/));
    it('is refused when an exact count differs', () => assert.rejects(check(older, 4, 1010), /stale/));
    it('is refused when a version is missing', () => assert.rejects(check(newer, 3, 1010), /stale/));
  });

  describe('A row of the API table', () => {
    const rowOf = (name: string) => apiMethod('rdd', name, { argumentCount: 1 });
    const lazy = { startsJob: false, readsAll: false, shuffles: false, keepsPartitions: true, keepsPartitioner: true };

    it('is refused when it claims a job or a shuffle that Spark does not run', () => {
      assert.match(disagreements(rowOf('count'), lazy, false).join(), /startsJob is false/);
      assert.match(disagreements(rowOf('reduceByKey'), lazy, false).join(), /shuffles is false/);
      assert.deepEqual(disagreements(rowOf('reduceByKey'), lazy, true), []);
    });

    it('is refused when it leaves out a job or a shuffle', () =>
      assert.equal(disagreements(rowOf('map'), { ...lazy, startsJob: true, shuffles: true }, false).length, 2));
  });

  describe('The suite', () => {
    const runWith = (variables: Record<string, string>) => {
      const mocha = [require.resolve('mocha/bin/mocha.js'), '--config', 'test/spark/mocharc.json', '--grep', 'A row'];
      const env = { ...process.env, RULES: '', PARTS: 'harness', ...variables };
      const { status, stdout, stderr } = spawnSync(process.execPath, mocha, { cwd: root, env, encoding: 'utf8' });
      assert.notEqual(status, 0);
      return stdout + stderr;
    };

    it('fails with advice when there is no JDK', () => assert.match(runWith({ PATH: '' }), /needs a JDK/));
    it('fails on a misspelt rule', () => assert.match(runWith({ RULES: 'harness,no-rule' }), /is called no-rule/));
  });
}
