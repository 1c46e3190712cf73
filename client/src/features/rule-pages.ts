import { commands, Uri, window, workspace, type Diagnostic, type Disposable, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';

const SHOW_RULE = 'sparkcheck.showRule';

export function rulePages(client: LanguageClient, context: ExtensionContext): Disposable[] {
  const folder = Uri.joinPath(context.extensionUri, 'docs', 'rules');
  return [
    commands.registerCommand(SHOW_RULE, async (rule?: string) => {
      rule ??= await window.showQuickPick(ruleIds(folder), { placeHolder: 'Rule to explain' });
      if (rule) await commands.executeCommand('markdown.showPreviewToSide', Uri.joinPath(folder, `${rule}.md`));
    }),
  ];
}

async function ruleIds(folder: Uri): Promise<string[]> {
  const entries = await workspace.fs.readDirectory(folder);
  return entries.flatMap(([name]) => /^([a-z\d-]+)\.md$/.exec(name)?.[1] ?? []).sort();
}

/** The server links a finding to its page's Markdown source; here the link opens the rendered page instead. */
export function linkToRulePage(diagnostic: Diagnostic): void {
  if (typeof diagnostic.code !== 'object') return;
  diagnostic.code.target = Uri.from({
    scheme: 'command',
    path: SHOW_RULE,
    query: JSON.stringify([diagnostic.code.value]),
  });
}
