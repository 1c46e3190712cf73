import assert from 'node:assert/strict';
import { eventually } from '../lsp/harness/eventually';
import { CONNECTION, EXPORT, GROUPING, OPENS, REPORT, store, TOTALS } from '../lsp/harness/sources';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

const SHOP = 'src/main/scala/shop';

describe('findings', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  it('fill the Problems panel on Check Workspace, for each headline rule', async () => {
    await window.palette('sparkcheck: Check Workspace');
    await window.notification(/sparkcheck: \d+ findings in \d+ files/).waitFor();
    await window.command('workbench.action.toggleMaximizedPanel');
    for (const rule of [GROUPING, CONNECTION, 'uncached-reuse', 'loop-without-checkpoint', 'sql-many-or']) {
      await window.page.locator('.markers-panel .monaco-list-row', { hasText: rule }).first().waitFor();
    }
    await window.screenshot('check workspace');
    await window.command('workbench.action.toggleMaximizedPanel');
  });

  it('come back after Restart Server, and the log opens', async () => {
    await window.open(`${SHOP}/Recall.scala`);
    await window.palette('sparkcheck: Restart Server');
    await window.expectRules([], `${SHOP}/Loyalty.scala`);
    await window.expectRules(['sql-many-or']);
    await window.palette('sparkcheck: Show Log');
    await window.page
      .locator('.output-view .view-line', { hasText: /sparkcheck.\d+\.\d+\.\d+/ })
      .first()
      .waitFor();
  });

  it('are underlined and explained on hover, with a link to the rule page', async () => {
    await window.open(`${SHOP}/Loyalty.scala`);
    await window.expectRules([CONNECTION, 'loop-without-checkpoint']);
    await window.page.locator('.monaco-editor .squiggly-warning').nth(1).waitFor();
    const hover = await window.hover('connect()', CONNECTION);
    await window.screenshot('hover');
    await hover.locator('a', { hasText: CONNECTION }).click();
    await window.webview().locator('h1', { hasText: CONNECTION }).waitFor();
    await window.screenshot('rule page');
  });

  it('are fixed from the quick-fix menu, and the saved file is right', async () => {
    const original = window.read(`${SHOP}/Revenue.scala`);
    await window.open(`${SHOP}/Revenue.scala`);
    await window.expectRules([GROUPING, 'uncached-reuse']);
    await window.command('workbench.actions.view.problems');
    await window.page.locator('.codelens-decoration a').waitFor();
    await window.quickFixMenu('groupByKey', /reduceByKey/);
    await window.screenshot('editor');
    await window.quickFix('groupByKey', /reduceByKey/);
    await window.expectRules(['uncached-reuse']);
    await window.page.keyboard.press('Control+S');
    const fixed = original.replace('groupByKey().mapValues(_.sum)', 'reduceByKey(_ + _)');
    await eventually(() => assert.equal(window.read(`${SHOP}/Revenue.scala`), fixed));
    window.write(`${SHOP}/Revenue.scala`, original);
  });

  it('are ignored from the menu, and the comment is explained on hover', async () => {
    await window.open('scratch/Ignored.scala', TOTALS);
    await window.quickFix('groupByKey', `Ignore ${GROUPING} here`);
    await window.expectRules([]);
    await window.hover(`${GROUPING}]`, 'reduceByKey');
    await window.screenshot('suppression hover');
  });

  it('are fixed on save', async () => {
    await window.configure('editor.codeActionsOnSave', { 'source.fixAll.sparkcheck': 'explicit' });
    await window.open('scratch/Report.scala', REPORT);
    await window.expectRules([GROUPING, GROUPING, 'uncached-reuse']);
    await window.page.keyboard.type('// Saved\n');
    await window.page.keyboard.press('Control+S');
    await eventually(() =>
      assert.match(window.read('scratch/Report.scala'), /Saved.*reduceByKey.*reduceByKey.*cache\(\)/s),
    );
    await window.expectRules([]);
  });

  it('appear while typing in a file that was never saved', async () => {
    await window.api(
      async ({ window, workspace }, content) => {
        await window.showTextDocument(await workspace.openTextDocument({ language: 'scala', content }));
      },
      TOTALS.replace('_.sum', '_.'),
    );
    await window.moveTo('mapValues(_.', 'end');
    await window.page.keyboard.type('sum');
    await window.expectRules([GROUPING]);
    await window.palette('sparkcheck: Apply All Safe Fixes');
    await eventually(async () => assert.match(await window.text(), /reduceByKey/));
  });

  it('follow an unsaved edit to a helper in another file', async () => {
    await window.open('scratch/Export.scala', EXPORT);
    await window.open('scratch/Store.scala', store(''));
    await window.moveTo('Unit = ', 'end');
    await window.page.keyboard.insertText(OPENS);
    await window.expectRules([CONNECTION], 'scratch/Export.scala');
  });
});
