import { commands, window, type Disposable } from 'vscode';
import { ExecuteCommandRequest, type LanguageClient } from 'vscode-languageclient/node';
import { Commands } from '../../../server/src/lsp/protocol';

export function serverCommands(client: LanguageClient): Disposable[] {
  return [
    commands.registerCommand('sparkcheck.restart', () => (client.isRunning() ? client.restart() : client.start())),
    commands.registerCommand('sparkcheck.showLog', () => client.outputChannel.show()),
    commands.registerCommand('sparkcheck.fixAll', () => fixActiveDocument(client)),
  ];
}

async function fixActiveDocument(client: LanguageClient): Promise<void> {
  const uri = window.activeTextEditor?.document.uri.toString();
  const fixed: unknown =
    uri && (await client.sendRequest(ExecuteCommandRequest.type, { command: Commands.fixAll, arguments: [uri] }));
  if (!fixed) void window.showInformationMessage('sparkcheck has no safe fixes for this file.');
}
