import {
  DocumentDiagnosticReportKind,
  type Diagnostic,
  type DocumentDiagnosticReport,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { FileResult } from '../../engine/finding';
import { ClosedFiles } from '../closed-files';
import type { OpenFile } from '../open-file';
import { Commands, SOURCE } from '../protocol';
import type { Session } from '../session';
import { toDiagnostics } from '../to-diagnostics';

/** Long enough to join a burst of edits or file events, too short to notice. */
const SETTLE_MS = 15;

export function diagnostics(session: Session): ServerCapabilities {
  const closedFiles = new ClosedFiles(session);
  const reporter = new Reporter(session, closedFiles);
  session.connection.languages.diagnostics.on(({ textDocument }) => reporter.pull(textDocument.uri));
  session.commands.set(Commands.checkWorkspace, (_values, token, progress) => {
    reporter.switchToPushing();
    return closedFiles.checkAll(token, progress);
  });
  if (!session.client.textDocument?.diagnostic) return {};
  return { diagnosticProvider: { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: false } };
}

/** Keeps what the editor shows for its open files true. */
class Reporter {
  /** What the editor was last given, by path. */
  private readonly shown = new Map<string, { revision: number; result: FileResult | undefined }>();
  private readonly clientPulls: boolean;
  private pushes: boolean;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly session: Session,
    private readonly closedFiles: ClosedFiles,
  ) {
    this.clientPulls = session.client.textDocument?.diagnostic !== undefined;
    this.pushes = !this.clientPulls;
    const { files } = session;
    files.onDidChange(() => this.scheduleUpdate());
    files.onDidClosePart((uri) => this.pushes && this.publish(uri, []));
    files.onDidClose((path) => {
      this.shown.delete(path);
      this.scheduleUpdate();
    });
    session.projectChanged.event(() => {
      // A file with a broken configuration has no result that could go out of date, so it is simply tried again.
      for (const entry of this.shown.values()) if (!entry.result) entry.revision = -1;
      this.scheduleUpdate();
    });
  }

  async pull(uri: string): Promise<DocumentDiagnosticReport> {
    const part = this.clientPulls && this.pushes ? undefined : this.session.files.part(uri);
    const result = part && (await this.session.check(part.file.document));
    // The other cells of a notebook still show an older result, which the next update must see.
    if (part && !this.pushes && (part.cell === undefined || !this.shown.has(part.file.document.path))) {
      this.remember(part.file, result);
    }
    return { kind: DocumentDiagnosticReportKind.Full, items: toDiagnostics(this.session.files, result, part) };
  }

  /** An editor pulls only for the files that it shows, so findings for a whole workspace have to be pushed. */
  switchToPushing(): void {
    if (this.pushes) return;
    this.pushes = true;
    this.askForPulls();
    this.scheduleUpdate();
  }

  private scheduleUpdate(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.session.inBackground(this.update());
    }, SETTLE_MS);
  }

  private async update(): Promise<void> {
    const files = this.session.files.all();
    if (!this.pushes) {
      if (files.some((file) => this.needsPull(file))) this.askForPulls();
      return;
    }
    for (const file of files) if (this.isOutdated(file)) await this.push(file);
    await this.closedFiles.update();
  }

  /** The editor pulls an edited document by itself. It cannot know what else the edit affected. */
  private needsPull(file: OpenFile): boolean {
    const shown = this.shown.get(file.document.path);
    if (!shown) return false;
    const wasEdited = shown.revision > 0 && shown.revision !== file.revision;
    return wasEdited ? file.parts.some(({ cell }) => cell !== undefined) : this.isOutdated(file);
  }

  private isOutdated(file: OpenFile): boolean {
    const shown = this.shown.get(file.document.path);
    if (shown?.revision !== file.revision) return true;
    return shown.result !== undefined && !this.session.workspace.isCurrent(shown.result);
  }

  private async push(file: OpenFile): Promise<void> {
    const result = await this.session.check(file.document);
    if (!this.session.files.isLatest(file)) return;
    this.remember(file, result);
    for (const part of file.parts)
      this.publish(part.uri, toDiagnostics(this.session.files, result, part), part.version);
  }

  private remember(file: OpenFile, result: FileResult | undefined): void {
    if (this.session.files.isLatest(file)) this.shown.set(file.document.path, { revision: file.revision, result });
  }

  private askForPulls(): void {
    this.shown.clear();
    if (!this.session.client.workspace?.diagnostics?.refreshSupport) return;
    this.session.inBackground(this.session.connection.languages.diagnostics.refresh());
  }

  private publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    this.session.inBackground(this.session.connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
