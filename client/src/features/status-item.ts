import { languages, LanguageStatusSeverity, Uri, window, type Disposable, type LanguageStatusItem } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { FILE_STATUS_REQUEST, STATUS_CHANGED_NOTIFICATION, type FileStatus } from '../../../server/src/lsp/protocol';
import { CHECKED_DOCUMENTS } from '../language-client';

type Status = Pick<LanguageStatusItem, 'text' | 'detail' | 'severity' | 'busy' | 'command'>;

const RUNNING: Status = {
  text: 'sparkcheck',
  detail: undefined,
  severity: LanguageStatusSeverity.Information,
  busy: false,
  command: { title: 'Show log', command: 'sparkcheck.showLog' },
};

export function statusItem(client: LanguageClient): Disposable[] {
  const item = languages.createLanguageStatusItem('sparkcheck', CHECKED_DOCUMENTS);
  item.name = 'sparkcheck';
  let latest = 0;
  const update = async (): Promise<void> => {
    const turn = ++latest;
    const status = await currentStatus(client);
    if (turn === latest) Object.assign(item, status);
  };
  return [
    item,
    client.onDidChangeState(update),
    client.onNotification(STATUS_CHANGED_NOTIFICATION, update),
    window.onDidChangeActiveTextEditor(update),
  ];
}

async function currentStatus(client: LanguageClient): Promise<Status> {
  if (client.state === State.Starting) return { ...RUNNING, detail: 'starting', busy: true };
  if (client.state !== State.Running) {
    const command = { title: 'Restart', command: 'sparkcheck.restart' };
    return { ...RUNNING, detail: 'stopped', severity: LanguageStatusSeverity.Error, command };
  }
  const uri = window.activeTextEditor?.document.uri.toString();
  const file = uri && (await client.sendRequest<FileStatus | null>(FILE_STATUS_REQUEST, { uri }).catch(() => null));
  if (!file) return RUNNING;
  const command = file.configUri
    ? { title: 'Open configuration', command: 'vscode.open', arguments: [Uri.parse(file.configUri)] }
    : RUNNING.command;
  if (file.kind === 'excluded') return { ...RUNNING, detail: 'this file is excluded', command };
  return file.kind === 'ok'
    ? { ...RUNNING, detail: `for Spark ${file.sparkVersion}`, command }
    : { ...RUNNING, detail: 'broken configuration', severity: LanguageStatusSeverity.Error, command };
}
