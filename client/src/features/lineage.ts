import { commands, Uri, window, type Disposable, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { SHOW_LINEAGE_COMMAND, type LineageParams } from '../../../server/src/lsp/protocol';
import { isDrawable, LineagePanel } from '../lineage/panel';

export function lineage(client: LanguageClient, context: ExtensionContext): Disposable[] {
  let panel: LineagePanel | undefined;
  return [
    // A code lens passes its method, a menu passes its document's URI, and the Command Palette passes nothing.
    commands.registerCommand(SHOW_LINEAGE_COMMAND, (target?: LineageParams | Uri) => {
      const subject = target instanceof Uri ? { uri: target.toString() } : (target ?? activeFile());
      if (!subject) void window.showInformationMessage('Open a Scala file to see its Spark lineage.');
      else if (panel) panel.show(subject);
      else panel = new LineagePanel(client, context.extensionUri, subject, () => (panel = undefined));
    }),
    { dispose: () => panel?.dispose() },
  ];
}

function activeFile(): LineageParams | undefined {
  const editor = window.activeTextEditor;
  return editor && isDrawable(editor) ? { uri: editor.document.uri.toString() } : undefined;
}
