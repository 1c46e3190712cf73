import { existsSync } from 'node:fs';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import type { FileResult } from '../engine/finding';
import { isWithin } from '../engine/project/paths';
import { SourceError } from '../source/source-error';
import type { WorkspaceCheck } from './protocol';
import type { Session } from './session';
import { failuresIn, toDiagnostics } from './to-diagnostics';
import { toUri } from './uris';

/** After Check Workspace, keeps the findings of files that are not open in the editor's list, and true. */
export class ClosedFiles {
  /** Every file that was checked. One with no result is checked again at the next update, unless it is open. */
  private readonly results = new Map<string, FileResult | undefined>();
  private readonly published = new Set<string>();

  constructor(private readonly session: Session) {
    session.files.onDidChange(({ document, parts }) => {
      this.invalidate(document.path);
      // An open notebook has its findings in its cells.
      if (parts.some(({ cell }) => cell !== undefined)) this.publish(document.path, undefined);
    });
    session.diskChanged.event((path) => {
      for (const known of this.results.keys()) if (isWithin(path, known)) this.invalidate(known);
    });
  }

  async checkAll(token: CancellationToken, progress: WorkDoneProgressReporter): Promise<WorkspaceCheck> {
    const { workspace, folders } = this.session;
    const total = { files: 0, findings: 0, failures: 0 };
    progress.begin('Checking workspace', 0, 'Finding files');
    try {
      const paths = new Set(folders.flatMap((folder) => [...workspace.discover(folder)]));
      for (const path of this.results.keys()) if (!paths.has(path)) this.forget(path);
      let percentage = -1;
      for (const path of paths) {
        await yieldToRequests();
        if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
        const result = await this.check(path);
        total.files++;
        total.findings += result?.findings.length ?? 0;
        if (!result || failuresIn(result).length > 0) total.failures++;
        const reached = Math.floor((100 * total.files) / paths.size);
        if (reached > percentage) progress.report((percentage = reached), `${total.files} of ${paths.size} files`);
      }
      return total;
    } finally {
      progress.done();
    }
  }

  async update(): Promise<void> {
    for (const [path, result] of this.results) {
      if (this.session.files.at(path) || (result && this.session.workspace.isCurrent(result))) continue;
      if (this.session.folders.some((folder) => isWithin(folder, path)) && existsSync(path)) await this.check(path);
      else this.forget(path);
      await yieldToRequests();
    }
  }

  private async check(path: string): Promise<FileResult | undefined> {
    const result = await this.readAndCheck(path);
    const isOpen = this.session.files.at(path) !== undefined;
    this.results.set(path, isOpen ? undefined : result);
    if (!isOpen) this.publish(path, result);
    return result;
  }

  private async readAndCheck(path: string): Promise<FileResult | undefined> {
    try {
      return await this.session.check(this.session.workspace.read(path));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return { path, findings: [], problems: [{ path, kind: error.kind, message: error.message }] };
    }
  }

  private invalidate(path: string): void {
    if (this.results.has(path)) this.results.set(path, undefined);
  }

  private forget(path: string): void {
    this.results.delete(path);
    if (!this.session.files.at(path)) this.publish(path, undefined);
  }

  private publish(path: string, result: FileResult | undefined): void {
    const diagnostics = toDiagnostics(this.session.files, result);
    if (diagnostics.length > 0) this.published.add(path);
    else if (!this.published.delete(path)) return;
    this.session.inBackground(this.session.connection.sendDiagnostics({ uri: toUri(path), diagnostics }));
  }
}
