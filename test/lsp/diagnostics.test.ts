import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { DIST, MODERN, useEditors } from './harness/editor';
import { CONNECTION, EXPORT, GROUPING, OPENS, REPORT, store, TOTALS } from './harness/sources';

for (const [kind, capabilities] of Object.entries({ pulled: MODERN, pushed: {} })) {
  describe(`server: ${kind} diagnostics`, () => {
    const start = useEditors();

    it('follow typing, and go when the file closes', async () => {
      const editor = await start({ capabilities });
      await editor.open('Totals.scala', TOTALS);
      const [finding] = await editor.expectRules('Totals.scala', [GROUPING]);
      assert.deepEqual(finding.range, editor.rangeOf('Totals.scala', 'groupByKey'));
      assert.equal(finding.severity, 2);
      assert.match(fs.readFileSync(fileURLToPath(finding.codeDescription.href), 'utf8'), /reduceByKey/);
      assert.equal(editor.sent('textDocument/publishDiagnostics').length > 0, kind === 'pushed');

      await editor.replace('Totals.scala', '_.sum', '_.toList');
      await editor.expectRules('Totals.scala', []);
      await editor.replace('Totals.scala', '_.toList', '_.max');
      await editor.expectRules('Totals.scala', [GROUPING]);
      await editor.close('Totals.scala');
      await editor.expectRules('Totals.scala', []);
    });

    it('follow a helper as it is edited, closed unsaved, changed on disk and deleted', async () => {
      const files = { 'Export.scala': EXPORT, 'db/Store.scala': store('println(row)') };
      const editor = await start({ capabilities, files });
      await editor.open('Export.scala');
      await editor.open('db/Store.scala');
      await editor.replace('db/Store.scala', 'println(row)', OPENS);
      await editor.expectRules('Export.scala', [CONNECTION]);
      await editor.close('db/Store.scala');
      await editor.expectRules('Export.scala', []);
      await editor.changeOnDisk('db/Store.scala', store(OPENS));
      await editor.expectRules('Export.scala', [CONNECTION]);
      await editor.changeOnDisk('db', undefined);
      await editor.expectRules('Export.scala', []);
    });

    it('use a helper that is not open, in a large project', async () => {
      const filler = Array.from({ length: 600 }, (_, n) => [`lib/Part${n}.scala`, `object Part${n}\n`]);
      const editor = await start({
        capabilities,
        files: { ...Object.fromEntries(filler), 'z/Store.scala': store(OPENS) },
      });
      await editor.open('Export.scala', EXPORT);
      await editor.expectRules('Export.scala', [CONNECTION]);
    });

    it('are shown in notebook cells, which form one program', async () => {
      const editor = await start({ capabilities });
      const [notes, define, python, use] = await editor.openNotebook('Sales.ipynb', [
        ['markdown', 'sales.groupByKey().mapValues(_.sum)'],
        ['scala', 'val sales = sc.parallelize(Seq(("a", 1L)))'],
        ['python', 'sales = None'],
        ['scala', '// Totals\nval totals = sales.groupByKey().mapValues(_.sum)'],
      ]);
      const [finding] = await editor.expectRules(use, [GROUPING]);
      assert.deepEqual(finding.range, editor.rangeOf(use, 'groupByKey'));
      for (const cell of [notes, define, python]) await editor.expectRules(cell, []);
      await editor.replace(define, 'sc.parallelize', 'List');
      await editor.expectRules(use, []);
    });
  });
}

describe('server: diagnostics', () => {
  const start = useEditors();

  it('come from `sparkcheck server` too', async () => {
    const editor = await start({ command: [path.join(DIST, 'cli.js'), 'server'] });
    await editor.open('Totals.scala', TOTALS);
    await editor.expectRules('Totals.scala', [GROUPING]);
  });

  it('point at related code', async () => {
    const editor = await start();
    await editor.open('Report.scala', REPORT);
    const [, , reuse] = await editor.expectRules('Report.scala', [GROUPING, GROUPING, 'uncached-reuse']);
    assert.deepEqual(
      reuse.relatedInformation.map(({ location }) => [location.uri, location.range.start.line]),
      ['count', 'saveAsTextFile'].map((name) => [
        editor.uri('Report.scala'),
        editor.rangeOf('Report.scala', name).start.line,
      ]),
    );
  });

  it('count columns in UTF-16 units, with any line end, in an unsaved file with no folder open', async () => {
    const editor = await start({ folders: [] });
    await editor.open(
      'untitled:Untitled-1',
      TOTALS.replace('    sales.', '\t/* 销售 🚀 */ sales.').replaceAll('\n', '\r\n'),
    );
    const [finding] = await editor.expectRules('untitled:Untitled-1', [GROUPING]);
    assert.deepEqual(finding.range, editor.rangeOf('untitled:Untitled-1', 'groupByKey'));
  });

  it('go on beside half-typed code, and leave syntax errors to the compiler', async () => {
    const editor = await start();
    await editor.open('my jobs/销售.scala', `${TOTALS}\nobject Next {\n  def broken(x: Int) = x +* ) \n}\n`);
    await editor.expectRules('my jobs/销售.scala', [GROUPING]);
  });

  it('say why a file is not checked', async () => {
    const editor = await start();
    await editor.open('Huge.scala', TOTALS + '// padding\n'.repeat(500_000));
    const [problem] = await editor.expectRules('Huge.scala', [undefined]);
    assert.match(problem.message, /5 MB/);
    await editor.open('Broken.ipynb', '{ "cells": [', 'json');
    await editor.open('Totals.scala', TOTALS);
    await editor.expectRules('Totals.scala', [GROUPING]);
  });

  it('leave other languages alone', async () => {
    const editor = await start();
    await editor.open('notes.md', TOTALS, 'markdown');
    await editor.open('deploy.sh', 'if then (((\n', 'shellscript');
    assert.deepEqual([editor.diagnostics('notes.md'), editor.diagnostics('deploy.sh')], [[], []]);
    assert.equal(await editor.hover('notes.md', 'groupByKey'), undefined);
  });

  it('take no more memory after 5,000 edits', async function () {
    this.timeout(300_000);
    const editor = await start({ files: { 'Store.scala': store(OPENS) } });
    await editor.open('Job.scala', `${EXPORT}${REPORT}object Edit0\n`);
    let edits = 0;
    const edit = async (count: number) => {
      while (count-- > 0) await editor.replace('Job.scala', `Edit${edits}`, `Edit${++edits}`);
      return editor.memory();
    };
    const before = await edit(500);
    const after = await edit(5000);
    await editor.expectRules('Job.scala', [CONNECTION, GROUPING, GROUPING, 'uncached-reuse']);
    const growth = (kind: string) => (after[kind] - before[kind]) / 2 ** 20;
    assert.ok(growth('heapUsed') < 3, `the heap grew by ${growth('heapUsed')} MB`);
    // Syntax trees live in WebAssembly memory, outside the heap.
    assert.ok(growth('external') < 3, `external memory grew by ${growth('external')} MB`);
  });
});
