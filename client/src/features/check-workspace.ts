import { randomUUID } from 'node:crypto';
import { commands, ProgressLocation, window, type CancellationToken, type Disposable, type Progress } from 'vscode';
import { ExecuteCommandRequest, WorkDoneProgress, type LanguageClient } from 'vscode-languageclient/node';
import { Commands, type WorkspaceCheck } from '../../../server/src/lsp/protocol';

export function checkWorkspace(client: LanguageClient): Disposable[] {
  const options = { location: ProgressLocation.Notification, title: 'sparkcheck', cancellable: true };
  return [
    commands.registerCommand('sparkcheck.checkWorkspace', async () => {
      const check = await window.withProgress(options, (progress, token) => request(client, progress, token));
      if (!check) return;
      if (check.findings + check.failures > 0) await commands.executeCommand('workbench.actions.view.problems');
      void window.showInformationMessage(summarize(check));
    }),
  ];
}

async function request(
  client: LanguageClient,
  progress: Progress<{ message?: string; increment: number }>,
  token: CancellationToken,
): Promise<WorkspaceCheck | undefined> {
  const workDoneToken = randomUUID();
  let shown = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
    if (report.kind === 'end') return;
    const { message, percentage = shown } = report;
    progress.report({ message, increment: percentage - shown });
    shown = percentage;
  });
  try {
    const params = { command: Commands.checkWorkspace, workDoneToken };
    return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as WorkspaceCheck;
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}

function summarize({ files, findings, failures }: WorkspaceCheck): string {
  const summary = `sparkcheck: ${counted(findings, 'finding')} in ${counted(files, 'file')}.`;
  return failures === 0 ? summary : `${summary} ${counted(failures, 'file')} could not be checked.`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
