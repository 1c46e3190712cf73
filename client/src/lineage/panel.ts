import { posix } from 'node:path';
import { Disposable, languages, Uri, ViewColumn, window, workspace, type TextEditor, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { LINEAGE_REQUEST, type Lineage, type LineageParams } from '../../../server/src/lsp/protocol';
import { CHECKED_DOCUMENTS } from '../language-client';
import type { FromPage, ToPage } from './messages';
import { pageHtml } from './page';

/** The picture is redrawn at a pause in typing, not at each key. */
const PAUSE_MS = 200;

/** The picture beside the editor. Like a Markdown preview, it follows edits and the active Scala file. */
export class LineagePanel {
  private readonly panel: WebviewPanel;
  private lineage: Lineage | null = null;
  private requests = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly client: LanguageClient,
    extensionUri: Uri,
    private subject: LineageParams,
    onClose: () => void,
  ) {
    const assets = Uri.joinPath(extensionUri, 'dist', 'webview');
    this.panel = window.createWebviewPanel(
      'sparkcheck.lineage',
      titleOf(subject),
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
    );
    this.panel.iconPath = Uri.joinPath(extensionUri, 'client', 'icon.png');
    const listeners = Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'scala' && this.redrawSoon()),
      languages.onDidChangeDiagnostics(() => this.redrawSoon()),
      client.onDidChangeState(() => this.redrawSoon()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCursor(textEditor)),
    );
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.requests++;
      listeners.dispose();
      onClose();
    });
    this.panel.webview.html = pageHtml(this.panel.webview, assets);
  }

  /** Asking for the picture that is already in view moves the keyboard into it. */
  show(subject: LineageParams): void {
    const isShown = this.panel.visible && subject.uri === this.subject.uri && subject.scope === this.subject.scope;
    this.panel.reveal(undefined, !isShown);
    void this.draw(subject);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private receive(message: FromPage): Promise<void> {
    if (message.type === 'reveal') return this.reveal(message.node, message.keepFocus);
    return this.draw(message.type === 'scope' ? { uri: this.subject.uri, scope: message.scope } : this.subject);
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isDrawable(editor)) return;
    const uri = editor.document.uri.toString();
    if (fileOf(uri) !== fileOf(this.subject.uri)) void this.draw({ uri });
  }

  private redrawSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.panel.visible && void this.draw(this.subject), PAUSE_MS);
  }

  private async draw(subject: LineageParams): Promise<void> {
    this.subject = subject;
    const turn = ++this.requests;
    const lineage = await this.request(subject);
    if (turn !== this.requests) return;
    this.lineage = lineage;
    this.panel.title = titleOf(subject);
    const { scopes = [], scope, svg } = lineage ?? {};
    this.post({ type: 'picture', subject: `${subject.uri} ${scope}`, scopes, scope, svg, notice: noticeFor(lineage) });
    if (window.activeTextEditor) this.markCursor(window.activeTextEditor);
  }

  private async request(subject: LineageParams): Promise<Lineage | null> {
    try {
      // The server draws only open documents, and the picture may outlive its file's tab.
      if (subject.uri.startsWith('file:')) await workspace.openTextDocument(Uri.parse(subject.uri));
      return await this.client.sendRequest<Lineage | null>(LINEAGE_REQUEST, subject);
    } catch (error) {
      this.client.error('Could not draw the lineage.', error, false);
      return null;
    }
  }

  private async reveal(id: string, preserveFocus: boolean): Promise<void> {
    const location = this.lineage?.nodes.find((node) => node.id === id)?.location;
    if (!location) return;
    const { uri, range } = this.client.protocol2CodeConverter.asLocation(location);
    const shown = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
    const elsewhere = this.panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await window.showTextDocument(uri, { selection: range, viewColumn: shown?.viewColumn ?? elsewhere, preserveFocus });
  }

  private markCursor({ document, selection }: TextEditor): void {
    if (fileOf(document.uri.toString()) !== fileOf(this.subject.uri)) return;
    const node = this.lineage?.nodes.find(({ location }) => {
      const { uri, range } = this.client.protocol2CodeConverter.asLocation(location);
      return uri.toString() === document.uri.toString() && range.contains(selection);
    });
    this.post({ type: 'cursor', node: node?.id });
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

export function isDrawable({ document }: TextEditor): boolean {
  return document.languageId === 'scala' && languages.match(CHECKED_DOCUMENTS, document) > 0;
}

/** The cells of a notebook differ only in their fragment. */
function fileOf(uri: string): string {
  return Uri.parse(uri).with({ fragment: '' }).toString();
}

function titleOf({ uri }: LineageParams): string {
  return `Lineage of ${posix.basename(Uri.parse(uri).path)}`;
}

function noticeFor(lineage: Lineage | null): string | undefined {
  if (!lineage) return 'This file cannot be drawn now. The Problems panel or the sparkcheck log says why.';
  if (lineage.hasSyntaxError) return 'Part of this file does not parse, so steps may be missing.';
  return lineage.svg ? undefined : 'No Spark job here. A job starts at an action, such as count, collect or save.';
}
