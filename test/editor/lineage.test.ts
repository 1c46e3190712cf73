import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../lsp/harness/eventually';
import { WORDS } from '../lsp/harness/sources';
import { useWindow } from './harness/hooks';
import { repository } from './harness/tools';
import type { Window } from './harness/window';

describe('hints', () => {
  let window: Window;
  useWindow((opened) => (window = opened));
  const line = (text: RegExp) => window.page.locator('.view-line', { hasText: text });

  it('mark shuffles, jobs and closures, and can be switched off', async () => {
    await window.open('hints/Words.scala', WORDS);
    for (const hinted of [/\)\s*shuffle/, /count\(\)\s*job/, /may\sshuffle/, /textFile.*per\srecord/]) {
      await line(hinted).waitFor();
    }
    await window.hover('counts =', /RDD.*saveAsTextFile/s);
    await window.screenshot('hints');
    await window.configure('sparkcheck.inlayHints.jobs', false);
    await line(/count\(\)\s*job/).waitFor({ state: 'detached' });
    await line(/may\sshuffle/).waitFor();
  });
});

describe('the lineage picture', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  const steps = () => window.webview().locator('[data-node]');
  const step = (name: string) => steps().filter({ hasText: name }).first();
  const cursorLine = () =>
    window.api(({ window }) => {
      const [editor] = window.visibleTextEditors;
      return editor.document.lineAt(editor.selection.start).text;
    });

  async function draw(name: string, text: string) {
    await window.open(`lineage/${name}.scala`, text);
    await window.palette('sparkcheck: Show Spark Lineage');
  }

  it('opens from the lens of a method, leads to the code, and follows edits', async () => {
    await window.open('lineage/Words.scala', WORDS);
    await window.page.locator('.codelens-decoration a', { hasText: 'Show Spark lineage' }).first().click();
    await step('saveAsTextFile').click();
    assert.equal(await step('parquet').count(), 0);
    await eventually(async () => assert.match(await cursorLine(), /saveAsTextFile/));

    await eventually(() => window.moveTo('textFile("in")', 'end'));
    await window.page.keyboard.insertText('.distinct()');
    await step('distinct').waitFor();

    await window.webview().locator('#scope').selectOption({ label: 'Whole file' });
    await step('parquet').waitFor({ state: 'attached' });
  });

  it('works by keyboard alone', async () => {
    await draw('Keys', WORDS);
    await steps().first().waitFor();
    await window.palette('sparkcheck: Show Spark Lineage');
    await window.webview().locator('#viewport:focus').waitFor();
    const { keyboard } = window.page;

    const before = await steps().first().boundingBox();
    await keyboard.press('+');
    const zoomed = await steps().first().boundingBox();
    assert.ok(zoomed.width > before.width);
    await keyboard.press('Shift+ArrowDown');
    assert.ok((await steps().first().boundingBox()).y < zoomed.y);

    await keyboard.press('ArrowDown');
    const focused = window.webview().locator('[data-node]:focus');
    assert.match(await focused.getAttribute('aria-label'), /textFile/);
    await keyboard.press('ArrowDown');
    assert.doesNotMatch(await focused.getAttribute('aria-label'), /^textFile/);
    await keyboard.press('ArrowUp');
    await keyboard.press('Enter');
    await eventually(async () => assert.match(await cursorLine(), /textFile/));
  });

  it('opens readable at 100 steps, pans by dragging, and fits on request', async () => {
    const jobs = Array.from({ length: 25 }, (_, n) => `sc.textFile("in${n}").repartition(8).distinct().count()`);
    await draw('Large', jobs.join('\n'));
    await steps().nth(99).waitFor({ state: 'attached' });
    const label = steps().first().locator('text').first();
    const start = await label.boundingBox();
    assert.ok(start.height >= 10, `a label is ${start.height} px high`);
    await window.screenshot('lineage large');

    const { mouse } = window.page;
    await mouse.move(start.x, start.y + 200);
    await mouse.down();
    await mouse.move(start.x, start.y + 100, { steps: 4 });
    await mouse.up();
    await eventually(async () => assert.equal(Math.round(start.y - (await label.boundingBox()).y), 100));

    await window.webview().locator('#fit').click();
    const frame = await window.webview().locator('#viewport').boundingBox();
    const last = await steps().last().boundingBox();
    assert.ok(last.x + last.width <= frame.x + frame.width && last.y + last.height <= frame.y + frame.height);
  });

  it('takes its colours from the theme', async () => {
    await window.page.setViewportSize({ width: 1440, height: 820 });
    await draw('Report', fs.readFileSync(path.join(repository, 'docs/examples/Report.scala'), 'utf8'));
    const themes = { 'Light Modern': 'light', 'High Contrast': 'high-contrast', 'Dark Modern': 'dark' };
    for (const [theme, kind] of Object.entries(themes)) {
      await window.configure('workbench.colorTheme', `Default ${theme}`);
      await window.webview().locator(`body[data-vscode-theme-kind="vscode-${kind}"]`).waitFor();
      const color = await window
        .webview()
        .locator('#canvas svg')
        .evaluate((svg) => getComputedStyle(svg).color);
      assert.equal(Number(/^rgb\((\d+)/.exec(color)[1]) < 128, kind === 'light', `${theme} has ${color} text`);
      await window.screenshot(`lineage ${kind}`);
    }
  });

  it('shows source text as text, under a policy that allows only its own script and style', async () => {
    await draw('Markup', 'val `<i>rows</i>` = sc.textFile("<b>&lt;</style>")\n`<i>rows</i>`.count()\n');
    await step('<i>rows</i>').waitFor();
    const page = window.webview();
    assert.equal(await page.locator('#canvas :is(b, i)').count(), 0);
    assert.match(
      await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content'),
      /^default-src 'none'; script-src 'nonce-[\w-]+'; style-src 'nonce-[\w-]+';/,
    );
  });

  it('says when there is no job, and follows the active file', async () => {
    await draw('Plain', 'object Plain\n');
    await window.webview().locator('#notice', { hasText: 'No Spark job here' }).waitFor();
    await window.open('lineage/Next.scala', WORDS);
    await step('reduceByKey').waitFor();
  });
});
