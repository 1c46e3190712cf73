import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  createMessageConnection,
  FileChangeType,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type MessageConnection,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { eventually } from './eventually';

export const DIST = path.resolve(__dirname, '../../../dist');

/** What VS Code offers. An editor with no capabilities at all stands for the oldest ones. */
export const MODERN: ClientCapabilities = {
  textDocument: { diagnostic: {}, codeAction: { resolveSupport: { properties: ['edit'] } } },
  window: { showDocument: { support: true } },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
};

interface Options {
  files?: Record<string, string>;
  folders?: string[];
  capabilities?: ClientCapabilities;
  initializationOptions?: unknown;
  command?: string[];
}

/** Gives the enclosing suite a way to start editors, and stops them after each test. */
export function useEditors() {
  const started: Editor[] = [];
  afterEach(() => Promise.all(started.splice(0).map((editor) => editor.stop())));
  return async (options: Options = {}) => {
    const editor = new Editor(options);
    started.push(editor);
    await editor.initialize();
    return editor;
  };
}

/** Talks to the bundled server over standard input and output, and keeps what a real editor would show. */
export class Editor {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-lsp-')));
  readonly connection: MessageConnection;
  /** Every request and notification from the server. */
  readonly received: { method: string; params }[] = [];
  /** The `sparkcheck` section of the editor's settings. */
  settings: unknown = null;
  capabilities;
  private readonly server: ChildProcess;
  private readonly documents = new Map<string, TextDocument>();
  private readonly pushed = new Map<string, Diagnostic[]>();
  private readonly pulled = new Map<string, Diagnostic[]>();

  constructor(private readonly options: Options) {
    for (const [name, text] of Object.entries(options.files ?? {})) this.write(name, text);
    const probe = ['--expose-gc', '--require', path.join(__dirname, 'memory-probe.cjs')];
    const command = options.command ?? [...probe, path.join(DIST, 'server.js')];
    // As VS Code does.
    const cwd = path.join(this.root, options.folders?.[0] ?? '.');
    this.server = spawn(process.execPath, command, { cwd, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onNotification((method, params) => void this.receive(method, params));
    this.connection.onRequest((method, params) => this.receive(method, params));
    this.connection.listen();
  }

  async initialize() {
    const { folders = ['.'], capabilities = MODERN, initializationOptions } = this.options;
    const workspaceFolders = folders.map((name) => ({ name, uri: this.uri(name) }));
    const params = { processId: process.pid, rootUri: null, workspaceFolders, capabilities, initializationOptions };
    this.capabilities = (await this.request('initialize', params)).capabilities;
    await this.notify('initialized', {});
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    const [[code]] = await Promise.all([once(this.server, 'exit'), this.connection.sendNotification('exit')]);
    this.connection.dispose();
    fs.rmSync(this.root, { recursive: true });
    assert.equal(code, 0);
    assert.deepEqual(
      this.sent('window/logMessage').filter(({ type }) => type === 1),
      [],
    );
  }

  request<Result = never>(method: string, params: object) {
    return this.connection.sendRequest<Result>(method, params);
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  sent(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** A name with a scheme is a URI already. */
  uri(name: string) {
    return /^[a-z-]+:/.test(name) ? name : URI.file(path.join(this.root, name)).toString();
  }

  text(name: string) {
    return this.documents.get(this.uri(name)).getText();
  }

  /** Changes a file behind the editor's back, or deletes it, and reports that as a file watcher would. */
  changeOnDisk(name: string, text: string | undefined) {
    const existed = fs.existsSync(path.join(this.root, name));
    if (text === undefined) fs.rmSync(path.join(this.root, name), { recursive: true });
    else this.write(name, text);
    const type =
      text === undefined ? FileChangeType.Deleted : existed ? FileChangeType.Changed : FileChangeType.Created;
    return this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type }] });
  }

  write(name: string, text: string) {
    fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
    fs.writeFileSync(path.join(this.root, name), text);
  }

  async open(name: string, text = fs.readFileSync(path.join(this.root, name), 'utf8'), languageId = 'scala') {
    await this.notify('textDocument/didOpen', { textDocument: this.track(name, text, languageId) });
    await this.pull(this.uri(name));
  }

  /** Returns the cells' names. */
  async openNotebook(name: string, cells: [language: string, text: string][]) {
    const cellTextDocuments = cells.map(([language, text], index) =>
      this.track(`cell:/${name}#${index}`, text, language),
    );
    const notebookCells = cellTextDocuments.map(({ uri, languageId }) => ({
      kind: languageId === 'markdown' ? 1 : 2,
      document: uri,
    }));
    const notebookDocument = {
      uri: this.uri(name),
      notebookType: 'jupyter-notebook',
      version: 1,
      cells: notebookCells,
    };
    await this.notify('notebookDocument/didOpen', { notebookDocument, cellTextDocuments });
    for (const { uri } of cellTextDocuments) await this.pull(uri);
    return cellTextDocuments.map(({ uri }) => uri);
  }

  async close(name: string) {
    this.documents.delete(this.uri(name));
    this.pulled.delete(this.uri(name));
    await this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Types over the first occurrence of some text. */
  replace(name: string, old: string, text: string) {
    return this.change(this.uri(name), [{ range: this.rangeOf(name, old), text }]);
  }

  rangeOf(name: string, text: string) {
    const document = this.documents.get(this.uri(name));
    const start = document.getText().indexOf(text);
    assert.notEqual(start, -1, `${text} is not in ${name}`);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  /** The parameters of a request about the place just inside some text, or at its end. */
  at(name: string, text: string, where: 'inside' | 'end' = 'inside') {
    const { start, end } = this.rangeOf(name, text);
    const position = where === 'end' ? end : { line: start.line, character: start.character + 1 };
    return { textDocument: { uri: this.uri(name) }, position };
  }

  diagnostics(name: string): Diagnostic[] {
    return [this.pulled, this.pushed].flatMap((shown) => shown.get(this.uri(name)) ?? []);
  }

  /** Waits until the editor shows findings of exactly these rules. */
  expectRules(name: string, rules: (string | undefined)[]) {
    return eventually(() => {
      assert.deepEqual(
        this.diagnostics(name).map(({ code }) => code),
        rules,
      );
      return this.diagnostics(name);
    }, 20_000);
  }

  async hover(name: string, text: string): Promise<string | undefined> {
    return (await this.request('textDocument/hover', this.at(name, text)))?.contents.value;
  }

  actions(name: string, text: string, only?: string[]) {
    const params = {
      textDocument: { uri: this.uri(name) },
      range: this.rangeOf(name, text),
      context: { diagnostics: [], only },
    };
    return this.request<CodeAction[]>('textDocument/codeAction', params);
  }

  /** Chooses a code action at some text by its title. */
  async choose(name: string, text: string, title: RegExp, only?: string[]) {
    const actions = await this.actions(name, text, only);
    const action = actions.find((offered) => title.test(offered.title));
    assert.ok(action, `${title} is not among: ${actions.map((offered) => offered.title).join('; ')}`);
    await this.apply(action);
  }

  async apply(offered: CodeAction) {
    const { edit, command } = offered.data ? await this.request<CodeAction>('codeAction/resolve', offered) : offered;
    if (edit) await this.applyEdit(edit);
    if (command) await this.request('workspace/executeCommand', command);
  }

  async memory(): Promise<NodeJS.MemoryUsage> {
    this.server.send('measure');
    return (await once(this.server, 'message'))[0];
  }

  private track(name: string, text: string, languageId: string) {
    const uri = this.uri(name);
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    return { uri, languageId, version: 1, text };
  }

  private async applyEdit({ changes = {}, documentChanges }: WorkspaceEdit) {
    const unversioned = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { textDocument, edits } of documentChanges ?? unversioned) {
      const document = this.documents.get(textDocument.uri);
      assert.equal(textDocument.version ?? document.version, document.version);
      await this.change(textDocument.uri, [{ text: TextDocument.applyEdits(document, edits) }]);
    }
  }

  private async change(uri: string, changes) {
    const document = this.documents.get(uri);
    const textDocument = { uri, version: document.version + 1 };
    TextDocument.update(document, changes, textDocument.version);
    const notebook = /^cell:\/(.*)#/.exec(uri)?.[1];
    if (notebook) {
      const change = { cells: { textContent: [{ document: textDocument, changes }] } };
      await this.notify('notebookDocument/didChange', {
        notebookDocument: { uri: this.uri(notebook), version: 2 },
        change,
      });
    } else {
      await this.notify('textDocument/didChange', { textDocument, contentChanges: changes });
    }
    await this.pull(uri);
  }

  private async pull(uri: string) {
    if (!this.capabilities.diagnosticProvider) return;
    this.pulled.set(uri, (await this.request('textDocument/diagnostic', { textDocument: { uri } })).items);
  }

  private async receive(method: string, params) {
    this.received.push({ method, params });
    switch (method) {
      case 'textDocument/publishDiagnostics':
        this.pushed.set(params.uri, params.diagnostics);
        return null;
      case 'workspace/diagnostic/refresh':
        // An editor that is closing has nothing left to ask about.
        await Promise.allSettled([...this.documents.keys()].map((uri) => this.pull(uri)));
        return null;
      case 'workspace/applyEdit':
        await this.applyEdit(params.edit);
        return { applied: true };
      case 'workspace/configuration':
        return [this.settings];
      default:
        return null;
    }
  }
}
