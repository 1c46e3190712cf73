import { CodeActionKind, commands, languages, Range, workspace, type CodeAction, type Disposable } from 'vscode';
import { FIX_NOTEBOOK_KIND } from '../../../server/src/lsp/protocol';

/** On save VS Code asks only a notebook's first cell. That is often a title, for which the server is never asked. */
export function notebookFixes(): Disposable[] {
  const kind = CodeActionKind.Empty.append(FIX_NOTEBOOK_KIND);
  return [
    languages.registerCodeActionsProvider(
      { scheme: 'vscode-notebook-cell' },
      {
        provideCodeActions(document, _range, { only }) {
          if (document.languageId === 'scala' || !only?.contains(kind)) return [];
          const scalaCell = workspace.notebookDocuments
            .map((notebook) => notebook.getCells().map((cell) => cell.document))
            .find(([first]) => first === document)
            ?.find(({ languageId }) => languageId === 'scala');
          if (!scalaCell) return [];
          const resolvedActions = 1;
          return commands.executeCommand<CodeAction[]>(
            'vscode.executeCodeActionProvider',
            scalaCell.uri,
            new Range(0, 0, 0, 0),
            kind.value,
            resolvedActions,
          );
        },
      },
      { providedCodeActionKinds: [kind] },
    ),
  ];
}
