import { RequestType, type CodeLens, type ServerCapabilities } from 'vscode-languageserver';
import { graphOf } from '../../engine/lineage/build-graph';
import { dataHover } from '../../engine/lineage/hover';
import { scopesOf } from '../../engine/lineage/scopes';
import { LINEAGE_REQUEST, SHOW_LINEAGE_COMMAND, type Lineage, type LineageParams } from '../protocol';
import { refreshWhenStale } from '../refresh';
import type { Session } from '../session';

export function lineage(session: Session): ServerCapabilities {
  const { connection } = session;
  session.hovers.push(dataHover);
  connection.onRequest(new RequestType<LineageParams, Lineage | null, void>(LINEAGE_REQUEST), (params) =>
    draw(session, params),
  );

  // A lens would be a dead link in an editor that cannot show the picture.
  if (!session.editorCommands.includes(SHOW_LINEAGE_COMMAND)) return {};
  connection.onCodeLens(({ textDocument }) => lensesIn(session, textDocument.uri));
  if (session.client.workspace?.codeLens?.refreshSupport) {
    refreshWhenStale(session, () => connection.sendRequest('workspace/codeLens/refresh'));
  }
  return { codeLensProvider: {} };
}

async function lensesIn(session: Session, uri: string): Promise<CodeLens[]> {
  const open = (await session.preferences.isOn('codeLens.lineage')) && (await session.analyze(uri));
  if (!open) return [];
  return scopesOf(open.analysis).flatMap(({ name, at }) => {
    const range = open.part.rangeOf(at);
    const target: LineageParams = { uri, scope: name };
    const command = { title: 'Show Spark lineage', command: SHOW_LINEAGE_COMMAND, arguments: [target] };
    return range ? { range, command } : [];
  });
}

async function draw(session: Session, { uri, scope }: LineageParams): Promise<Lineage | null> {
  // Loaded at the first picture, so that the layout library does not slow the server's start.
  const { toSvg } = await import('../../engine/lineage/svg');
  const open = await session.analyze(uri);
  if (!open) return null;
  const result = await session.check(open.part.file.document);
  const graph = graphOf(open.analysis, result?.findings ?? [], scope);
  const nodes = graph.sections.flatMap((section) => section.nodes);
  return {
    scopes: scopesOf(open.analysis).map(({ name }) => name),
    scope: graph.scope,
    svg: nodes.length > 0 ? toSvg(graph) : undefined,
    nodes: nodes.map(({ id, location }) => ({ id, location: session.files.editorLocation(location) })),
    hasSyntaxError: graph.hasSyntaxError,
  };
}
