import assert from 'node:assert/strict';
import { eventually } from '../lsp/harness/eventually';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

const GROUPED = 'sales.groupByKey().mapValues(_.sum).collect()';
const REDUCED = 'sales.reduceByKey(_ + _).collect()';

function notebook(lastCell: string) {
  const outputs = [{ name: 'stdout', output_type: 'stream', text: ['3 rows\n'] }];
  const cell = (source: string) => ({
    cell_type: 'code',
    execution_count: null,
    metadata: {},
    outputs,
    source: [source],
  });
  return {
    cells: [
      { cell_type: 'markdown', metadata: {}, source: ['# Sales'] },
      cell('val sales = sc.parallelize(Seq(("a", 1L)))'),
      cell(lastCell),
    ],
    metadata: {
      kernelspec: { display_name: 'Scala', language: 'scala', name: 'scala' },
      language_info: { name: 'scala' },
    },
    nbformat: 4,
    nbformat_minor: 2,
  };
}

describe('a notebook', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  async function openAtFinding(name: string) {
    window.write(name, JSON.stringify(notebook(GROUPED)));
    await window.api(async ({ window, workspace, Uri }, file) => {
      await window.showNotebookDocument(await workspace.openNotebookDocument(Uri.file(file)));
    }, window.path(name));
    await window.page.locator('.notebookOverlay .squiggly-warning').waitFor();
    await window.page.locator('.notebookOverlay .view-line', { hasText: 'groupByKey' }).click();
    await eventually(() => window.moveTo('groupByKey'));
  }

  function expectSaved(name: string, lastCell: string) {
    assert.deepEqual(JSON.parse(window.read(name)), notebook(lastCell));
  }

  it('has findings in its cells, and a fix leaves the outputs alone', async () => {
    await openAtFinding('notebooks/Fixed.ipynb');
    await window.command('editor.action.quickFix');
    await window.menuRow(/reduceByKey/).waitFor();
    await window.screenshot('notebook');
    await window.page.keyboard.press('Enter');
    await window.expectRules([]);
    await window.page.keyboard.press('Control+S');
    await eventually(() => expectSaved('notebooks/Fixed.ipynb', REDUCED));
  });

  it('is fixed on save', async () => {
    await window.configure('notebook.codeActionsOnSave', { 'notebook.source.fixAll.sparkcheck': 'explicit' });
    await openAtFinding('notebooks/Saved.ipynb');
    await window.moveTo('collect()', 'end');
    await window.page.keyboard.insertText(' // Totals');
    // VS Code drops the actions of a save that makes it start its Markdown support, so it may take a second one.
    await eventually(async () => {
      await window.command('workbench.action.files.save');
      expectSaved('notebooks/Saved.ipynb', `${REDUCED} // Totals`);
    });
  });

  it('has a lineage picture whose steps lead to their cells', async () => {
    await openAtFinding('notebooks/Drawn.ipynb');
    await window.palette('sparkcheck: Show Spark Lineage');
    const source = window.webview().locator('[data-node]', { hasText: 'parallelize' });
    assert.match(await source.getAttribute('aria-label'), /cell 2\b/i);
    await source.click();
    await eventually(async () => assert.match(await window.text(), /^val sales/));
  });
});
