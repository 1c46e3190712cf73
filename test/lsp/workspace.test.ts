import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CancellationTokenSource, ProgressType } from 'vscode-languageserver/node';
import { DIST, useEditors } from './harness/editor';
import { eventually } from './harness/eventually';
import { CONNECTION, EXPORT, GROUPING, OPENS, store, TOTALS } from './harness/sources';

const CHECK = { command: 'sparkcheck.server.checkWorkspace' };
const severity = (level: string) => JSON.stringify({ rules: { [GROUPING]: level } });

describe('server: configuration', () => {
  const start = useEditors();

  it('is read again when it is created, changed or deleted', async () => {
    const editor = await start();
    await editor.open('Totals.scala', TOTALS);
    await editor.changeOnDisk('sparkcheck.json', severity('error'));
    await eventually(() => assert.equal(editor.diagnostics('Totals.scala')[0].severity, 1));
    await editor.changeOnDisk('sparkcheck.json', severity('off'));
    await editor.expectRules('Totals.scala', []);
    await editor.changeOnDisk('sparkcheck.json', undefined);
    await editor.expectRules('Totals.scala', [GROUPING]);
  });

  it('is shown once at its fault when broken, until it is mended', async () => {
    const editor = await start({ files: { 'sparkcheck.json': '{\n  "rules": { "uncached-reus": "off" }\n}' } });
    await editor.open('Totals.scala', TOTALS);
    await editor.replace('Totals.scala', 'object', 'object ');
    const [fault] = await editor.expectRules('sparkcheck.json', [undefined]);
    assert.match(fault.message, /Did you mean "uncached-reuse"/);
    assert.deepEqual(fault.range.start, { line: 1, character: 13 });
    assert.equal(editor.sent('window/showMessage').length, 1);
    const status = () => editor.request('sparkcheck/fileStatus', { uri: editor.uri('Totals.scala') });
    assert.deepEqual(await status(), { kind: 'broken-config', configUri: editor.uri('sparkcheck.json') });

    await editor.changeOnDisk('sparkcheck.json', '{ "sparkVersion": "3.5" }');
    await editor.expectRules('sparkcheck.json', []);
    await editor.expectRules('Totals.scala', [GROUPING]);
    assert.deepEqual(await status(), { kind: 'ok', sparkVersion: '3.5', configUri: editor.uri('sparkcheck.json') });
  });

  it('is read again for an editor that watches no files', async () => {
    const editor = await start({ capabilities: {} });
    await editor.open('Totals.scala', TOTALS);
    await editor.expectRules('Totals.scala', [GROUPING]);
    editor.write('sparkcheck.json', severity('off'));
    await editor.expectRules('Totals.scala', []);
  });

  it('can exclude an open file', async () => {
    const editor = await start({ files: { 'sparkcheck.json': '{ "exclude": ["old"] }' } });
    await editor.open('old/Totals.scala', TOTALS);
    await editor.open('new/Totals.scala', TOTALS);
    await editor.expectRules('new/Totals.scala', [GROUPING]);
    assert.deepEqual(editor.diagnostics('old/Totals.scala'), []);
    assert.equal(
      (await editor.request('sparkcheck/fileStatus', { uri: editor.uri('old/Totals.scala') })).kind,
      'excluded',
    );
  });

  it('can name a baseline, so that only new findings show', async () => {
    const editor = await start({ files: { 'Totals.scala': TOTALS } });
    execFileSync(process.execPath, [path.join(DIST, 'cli.js'), 'check', '--write-baseline', 'known.json'], {
      cwd: editor.root,
      stdio: 'pipe',
    });
    await editor.open('Totals.scala');
    await editor.expectRules('Totals.scala', [GROUPING]);
    await editor.changeOnDisk('sparkcheck.json', '{ "baseline": "known.json" }');
    await editor.expectRules('Totals.scala', []);
    await editor.replace(
      'Totals.scala',
      '  def of',
      '  def top(n: RDD[(Int, Int)]) = n.groupByKey().mapValues(_.max)\n  def of',
    );
    const [finding] = await editor.expectRules('Totals.scala', [GROUPING]);
    assert.deepEqual(finding.range, editor.rangeOf('Totals.scala', 'groupByKey'));

    const baseline = fs.readFileSync(path.join(editor.root, 'known.json'), 'utf8');
    await editor.changeOnDisk('known.json', '{');
    await editor.expectRules('known.json', [undefined]);
    await editor.changeOnDisk('known.json', baseline);
    await editor.expectRules('Totals.scala', [GROUPING]);
  });
});

describe('server: Check Workspace', () => {
  const start = useEditors();

  it('reports closed files with progress, and keeps them true', async () => {
    const files = {
      'Totals.scala': TOTALS,
      'Export.scala': EXPORT,
      'Store.scala': store(OPENS),
      'Bad.ipynb': '{',
      '.gitignore': 'gen\n',
      'gen/Totals.scala': TOTALS,
    };
    const editor = await start({ files });
    const progress = [];
    editor.connection.onProgress(new ProgressType(), 'check', (report) => void progress.push(report));
    const total = await editor.request('workspace/executeCommand', { ...CHECK, workDoneToken: 'check' });
    assert.deepEqual(total, { files: 4, findings: 2, failures: 1 });
    await eventually(() => assert.equal(progress.at(-1).kind, 'end'));
    assert.equal(progress.at(-2).percentage, 100);
    await editor.expectRules('Export.scala', [CONNECTION]);
    await editor.expectRules('Bad.ipynb', [undefined]);

    await editor.open('Totals.scala');
    await editor.replace('Totals.scala', '_.sum', '_.toList');
    await editor.expectRules('Totals.scala', []);
    await editor.close('Totals.scala');
    await editor.expectRules('Totals.scala', [GROUPING]);
    await editor.changeOnDisk('Store.scala', store('()'));
    await editor.expectRules('Export.scala', []);
    await editor.changeOnDisk('Totals.scala', undefined);
    await editor.expectRules('Totals.scala', []);
  });

  it('stops when cancelled', async () => {
    const files = Object.fromEntries(Array.from({ length: 800 }, (_, n) => [`Totals${n}.scala`, TOTALS]));
    const editor = await start({ files });
    const source = new CancellationTokenSource();
    editor.connection.onProgress(new ProgressType(), 'check', ({ kind }) => kind === 'report' && source.cancel());
    const check = editor.connection.sendRequest(
      'workspace/executeCommand',
      { ...CHECK, workDoneToken: 'check' },
      source.token,
    );
    await assert.rejects(check, /Cancelled/);
    assert.ok(editor.sent('textDocument/publishDiagnostics').length < 800);
  });

  it('keeps the folders of a workspace apart, and follows their coming and going', async () => {
    const files = {
      'a/Export.scala': EXPORT,
      'a/Totals.scala': TOTALS,
      'b/Store.scala': store(OPENS),
      'b/Totals.scala': TOTALS,
      'b/sparkcheck.json': severity('error'),
      'c/Totals.scala': TOTALS,
    };
    const editor = await start({ files, folders: ['a', 'b'] });
    assert.deepEqual(await editor.request('workspace/executeCommand', CHECK), { files: 4, findings: 2, failures: 0 });
    assert.equal((await editor.expectRules('a/Totals.scala', [GROUPING]))[0].severity, 2);
    assert.equal((await editor.expectRules('b/Totals.scala', [GROUPING]))[0].severity, 1);

    const folder = (name: string) => [{ name, uri: editor.uri(name) }];
    await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: folder('c'), removed: folder('b') } });
    await editor.expectRules('b/Totals.scala', []);
    await editor.request('workspace/executeCommand', CHECK);
    await editor.expectRules('c/Totals.scala', [GROUPING]);
  });
});
