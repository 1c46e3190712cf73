import assert from 'node:assert/strict';
import { allRules } from '../../server/src/rules/registry';
import { safeFix, type CodeRule } from '../../server/src/rules/rule';
import { fixDocument } from '../../server/src/engine/fix';
import { openDocument } from '../../server/src/source/document';
import { CONNECTION, EXPORT, GROUPING, OPENS, REPORT, store, TOTALS } from '../cli/harness/sources';
import { pathOf, workspaceOf } from './workspaces';

const rulesOf = ({ findings }: { findings: readonly { rule: string }[] }) => findings.map(({ rule }) => rule);

describe('a workspace', () => {
  it("sees a helper's unsaved text, and its saved text again once it is closed", async () => {
    const { workspace, check } = workspaceOf({ 'Export.scala': EXPORT, 'Store.scala': store('()') });
    assert.deepEqual(rulesOf(await check('Export.scala')), []);
    workspace.open(openDocument(pathOf('Store.scala'), store(OPENS)));
    assert.deepEqual(rulesOf(await check('Export.scala')), [CONNECTION]);
    workspace.close(pathOf('Store.scala'));
    assert.deepEqual(rulesOf(await check('Export.scala')), []);
  });

  it('knows which changes outdate a result', async () => {
    const { workspace, check, save } = workspaceOf({ 'Export.scala': EXPORT, 'Store.scala': store(OPENS) });
    const survives = async (name: string, text?: string) => {
      const result = await check('Export.scala');
      save(name, text);
      return workspace.isCurrent(result);
    };
    assert.equal(await survives('Totals.scala', TOTALS), true);
    assert.equal(await survives('Store.scala'), false);
    assert.equal(await survives('sparkcheck.json', '{ "rules": { "all": "off" } }'), false);
  });

  it("answers an open file's later questions from the project as it is by then", async () => {
    const { workspace, save } = workspaceOf({ 'Export.scala': EXPORT, 'Store.scala': store(OPENS) });
    const document = openDocument(pathOf('Export.scala'), EXPORT);
    workspace.open(document);
    const { model } = await workspace.analyze(document);
    save('.gitignore', 'target');
    save('Late.scala', 'val mark = "added later"');
    assert.equal(model.project.mentions(['added later']), true);
  });

  it('checks a file that reaches Spark only through a helper', async () => {
    const { check } = workspaceOf({
      'Data.scala': 'import org.apache.spark.rdd.RDD\nobject Data { def sales: RDD[(String, Int)] = ??? }',
      'Job.scala': 'object Job { val sums = Data.sales.groupByKey().mapValues(_.sum) }',
    });
    assert.deepEqual(rulesOf(await check('Job.scala')), [GROUPING]);
  });

  for (const [header, isChecked] of [
    ['package shop.sales', true],
    ['package shop\npackage sales\npackage jobs', true],
    ['package shop\nimport sales._', true],
    ['import shop.{sales => own}\nimport own.Data', true],
    ['package shop.stock', false],
  ] as const) {
    it(`${isChecked ? 'parses' : 'skips'} a file that names a helper after ${JSON.stringify(header)}`, () => {
      const { workspace } = workspaceOf({
        'Data.scala': 'package shop.sales\nimport org.apache.spark.rdd.RDD\nobject Data { def all: RDD[Int] = ??? }',
        'Job.scala': `${header}\nobject Job { val size = Data.all.count() }`,
      });
      assert.equal(workspace.mayUseSpark(workspace.read(pathOf('Job.scala'))), isChecked);
    });
  }

  it("does not take another repository's helpers", async () => {
    const { check } = workspaceOf({
      'a/.git/HEAD': '',
      'a/Export.scala': EXPORT,
      'b/.git/HEAD': '',
      'b/Store.scala': store(OPENS),
    });
    assert.deepEqual(rulesOf(await check('a/Export.scala')), []);
  });
});

describe('a faulty rule', () => {
  const rule = allRules.find(({ id }) => id === GROUPING) as CodeRule;
  const { check: original } = { ...rule };
  afterEach(() => (rule.check = original));

  it('is reported with the file, while the other rules go on', async () => {
    rule.check = () => assert.fail('out of luck');
    const result = await workspaceOf({ 'Report.scala': REPORT }).check('Report.scala');
    const message = `The rule ${GROUPING} failed on this file: out of luck`;
    assert.deepEqual(result.problems, [{ path: pathOf('Report.scala'), kind: 'internal', message }]);
    assert.deepEqual(rulesOf(result), ['uncached-reuse']);
  });

  /** Fixes `val x = a; val y = b` while the rule asks for each word to be replaced. */
  async function fixedWith(replacements: Record<string, string>) {
    rule.check = ({ file, report }) => {
      for (const { 0: word, index } of file.text.matchAll(/\b[ab]\b/g)) {
        const at = { start: index, end: index + 1 };
        report({ at, message: word, fixes: [safeFix('Replace', { ...at, text: replacements[word] })] });
      }
    };
    const { workspace } = workspaceOf({ 'Job.scala': 'val x = a; val y = b; sc.stop()\n' });
    const { document, refusals } = await fixDocument(workspace, workspace.read(pathOf('Job.scala')), { unsafe: false });
    return { text: document.text, refusals };
  }

  it('has a fix that breaks the syntax left out, and its good ones kept', async () => {
    const { text, refusals } = await fixedWith({ a: '((', b: '2' });
    assert.deepEqual([text, refusals.length], ['val x = a; val y = 2; sc.stop()\n', 1]);
  });

  it('is stopped when its fixes undo each other', async () => {
    assert.match((await fixedWith({ a: 'b', b: 'a' })).refusals[0].message, /undone another fix/);
  });
});
