import assert from 'node:assert/strict';
import { MODERN, useEditors } from './harness/editor';
import { GROUPING, REPORT, TOTALS } from './harness/sources';

const FIXED = TOTALS.replace('groupByKey().mapValues(_.sum)', 'reduceByKey(_ + _)');

describe('server: code actions', () => {
  const start = useEditors();

  for (const [kind, capabilities] of Object.entries({ modern: MODERN, minimal: {} })) {
    it(`fix a finding in a ${kind} editor`, async () => {
      const editor = await start({ capabilities });
      await editor.open('Totals.scala', TOTALS);
      await editor.choose('Totals.scala', 'groupByKey', /reduceByKey/);
      assert.equal(editor.text('Totals.scala'), FIXED);
    });
  }

  it('put the safe fix first and prefer it, and offer none away from a finding', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS);
    const [fix, ...others] = await editor.actions('Totals.scala', 'groupByKey', ['quickfix']);
    assert.equal(fix.isPreferred, true);
    assert.deepEqual(
      others.map(({ title }) => title),
      [`Ignore ${GROUPING} here`, `Ignore ${GROUPING} in this file`, `Explain ${GROUPING}`],
    );
    assert.deepEqual(await editor.actions('Totals.scala', 'import', ['quickfix']), []);
  });

  it('mark an unsafe fix, and never apply it in bulk', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS.replace('_.sum', '_.reduce(_ - _)'));
    const [fix] = await editor.actions('Totals.scala', 'groupByKey');
    assert.match(fix.title, /reduceByKey.* \(unsafe\)$/);
    assert.equal(fix.isPreferred, false);
    assert.deepEqual(await editor.actions('Totals.scala', 'groupByKey', ['source.fixAll']), []);
  });

  it('ignore one finding, then the rest of the file, and explain the comment on hover', async () => {
    const editor = await start();
    await editor.open('Report.scala', REPORT);
    await editor.choose('Report.scala', 'groupByKey', /^Ignore .* here/);
    await editor.expectRules('Report.scala', [GROUPING, 'uncached-reuse']);
    await editor.choose('Report.scala', 'words', /^Ignore .* in this file/);
    await editor.expectRules('Report.scala', [GROUPING]);
    assert.match(await editor.hover('Report.scala', 'sparkcheck: ignore['), /group-by-key-aggregate.*reduceByKey/s);
    assert.match(await editor.hover('Report.scala', 'uncached-reuse]'), /uncached-reuse.*cache/s);
  });

  it('fix all findings of one rule, and no other', async () => {
    const editor = await start();
    await editor.open('Report.scala', REPORT);
    await editor.choose('Report.scala', 'groupByKey', /^Fix all group-by-key-aggregate/);
    await editor.expectRules('Report.scala', ['uncached-reuse']);
  });

  it('apply every safe fix on save, keeping CRLF', async () => {
    const editor = await start();
    await editor.open('Report.scala', REPORT.replaceAll('\n', '\r\n'));
    await editor.choose('Report.scala', 'import', /all safe/, ['source.fixAll.sparkcheck']);
    await editor.expectRules('Report.scala', []);
    assert.doesNotMatch(editor.text('Report.scala'), /[^\r]\n/);
  });

  it('apply every safe fix on command', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS);
    const command = { command: 'sparkcheck.server.fixAll', arguments: [editor.uri('Totals.scala')] };
    assert.equal(await editor.request('workspace/executeCommand', command), true);
    assert.equal(editor.text('Totals.scala'), FIXED);
    assert.equal(await editor.request('workspace/executeCommand', command), false);
  });

  it('refuse a fix once the text has changed, even under the same version number', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS);
    const [fix] = await editor.actions('Totals.scala', 'groupByKey');
    await editor.replace('Totals.scala', 'object', '// Moved\nobject');
    await assert.rejects(editor.apply(fix), /text has changed/);
    await editor.close('Totals.scala');
    await editor.open('Totals.scala', `\n${TOTALS}`);
    await assert.rejects(editor.apply(fix), /text has changed/);
  });

  it('open a rule page from the installed package', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS);
    await editor.choose('Totals.scala', 'groupByKey', /^Explain/);
    assert.match(editor.sent('window/showDocument')[0].uri, /^file:.*\/docs\/rules\/group-by-key-aggregate\.md$/);
    const unknown = { command: 'sparkcheck.server.openRulePage', arguments: ['../../README'] };
    await assert.rejects(editor.request('workspace/executeCommand', unknown), /has no rule/);
  });

  it('fix and ignore findings in notebook cells', async () => {
    const editor = await start();
    const grouped = (name: string) => `val ${name} = sales.groupByKey().mapValues(_.sum)`;
    const [, , first, second, third] = await editor.openNotebook('Sales.ipynb', [
      ['markdown', '# Sales'],
      ['scala', 'val sales = sc.parallelize(Seq(("a", 1L)))'],
      ...['a', 'b', 'c'].map((name): [string, string] => ['scala', grouped(name)]),
    ]);
    await editor.choose(first, 'groupByKey', /reduceByKey/);
    await editor.choose(second, 'groupByKey', /^Ignore .* here/);
    await editor.expectRules(second, []);
    await editor.request('workspace/executeCommand', { command: 'sparkcheck.server.fixAll', arguments: [first] });
    assert.equal(editor.text(first), 'val a = sales.reduceByKey(_ + _)');
    assert.ok(editor.text(second).includes(grouped('b')));
    assert.equal(editor.text(third), 'val c = sales.reduceByKey(_ + _)');
  });
});
