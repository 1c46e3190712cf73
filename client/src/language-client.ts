import { window, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SHOW_LINEAGE_COMMAND } from '../../server/src/lsp/protocol';
import { linkToRulePage } from './features/rule-pages';

/** Naming the schemes keeps findings out of read-only views, such as the old side of a Git diff. */
export const CHECKED_DOCUMENTS = [
  ...['scala', 'shellscript', 'properties', 'spark-conf'].flatMap((language) => [
    { language, scheme: 'file' },
    { language, scheme: 'untitled' },
  ]),
  { language: 'scala', scheme: 'vscode-notebook-cell' },
];

export function createClient(context: ExtensionContext): LanguageClient {
  // Owned here so that the log outlives a restart.
  const outputChannel = window.createOutputChannel('sparkcheck', { log: true });
  context.subscriptions.push(outputChannel);
  return new LanguageClient(
    'sparkcheck',
    'sparkcheck',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: CHECKED_DOCUMENTS,
      outputChannel,
      initializationOptions: { commands: [SHOW_LINEAGE_COMMAND] },
      notebookDocumentOptions: {
        filterCells: (notebook, cells) =>
          notebook.getCells().some(({ document }) => document.languageId === 'scala') ? cells : [],
      },
      middleware: {
        handleDiagnostics(uri, diagnostics, next) {
          diagnostics.forEach(linkToRulePage);
          next(uri, diagnostics);
        },
        async provideDiagnostics(document, previousResultId, token, next) {
          const report = await next(document, previousResultId, token);
          if (report && 'items' in report) report.items.forEach(linkToRulePage);
          return report;
        },
      },
    },
  );
}
