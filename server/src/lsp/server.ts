import {
  ErrorCodes,
  MarkupKind,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type Hover,
  type HoverParams,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { VERSION } from '../engine/package';
import { SOURCE } from './protocol';
import { Session, type Feature } from './session';

const SYNCHRONIZATION: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // Cells of every language, so that they are numbered as on the command line.
  notebookDocumentSync: { notebookSelector: [{ notebook: '*' }] },
};

export function serve(connection: Connection, features: readonly Feature[]): void {
  connection.onInitialize((params): InitializeResult => {
    const session = new Session(connection, params);
    const capabilities = features.reduce((all, feature) => ({ ...all, ...feature(session) }), SYNCHRONIZATION);

    session.initialized.event(() => connection.console.info(`sparkcheck ${VERSION} on Node ${process.version}`));
    connection.onHover((hover) => joinedHover(session, hover));
    connection.onExecuteCommand(({ command, arguments: values = [] }, token, progress) => {
      const run = session.commands.get(command);
      if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `sparkcheck has no command ${command}`);
      return run(values, token, progress);
    });

    return {
      serverInfo: { name: SOURCE, version: VERSION },
      capabilities: {
        ...capabilities,
        hoverProvider: true,
        executeCommandProvider: { commands: [...session.commands.keys()], workDoneProgress: true },
      },
    };
  });
  connection.listen();
}

async function joinedHover(session: Session, { textDocument, position }: HoverParams): Promise<Hover | null> {
  const open = await session.analyze(textDocument.uri);
  if (!open) return null;
  const offset = open.part.offsetAt(position);
  const sections = session.hovers.flatMap((describe) => describe(open.analysis, offset) ?? []);
  if (!sections[0]) return null;
  return {
    range: open.part.rangeOf(sections[0].at),
    contents: { kind: MarkupKind.Markdown, value: sections.map(({ markdown }) => markdown).join('\n\n---\n\n') },
  };
}
