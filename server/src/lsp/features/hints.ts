import type { InlayHint, InlayHintParams, ServerCapabilities } from 'vscode-languageserver';
import { hintsOf } from '../../engine/lineage/hints';
import { touches } from '../ranges';
import { refreshWhenStale } from '../refresh';
import type { Session } from '../session';

export function hints(session: Session): ServerCapabilities {
  const { inlayHint } = session.connection.languages;
  inlayHint.on((params) => hintsIn(session, params));
  if (session.client.workspace?.inlayHint?.refreshSupport) refreshWhenStale(session, () => inlayHint.refresh());
  return { inlayHintProvider: true };
}

async function hintsIn(session: Session, { textDocument, range }: InlayHintParams): Promise<InlayHint[]> {
  const isOn = {
    shuffle: await session.preferences.isOn('inlayHints.shuffles'),
    job: await session.preferences.isOn('inlayHints.jobs'),
    closure: await session.preferences.isOn('inlayHints.closures'),
  };
  const open = Object.values(isOn).includes(true) && (await session.analyze(textDocument.uri));
  if (!open) return [];
  const { part, analysis } = open;
  return hintsOf(analysis).flatMap(({ kind, offset, label, tooltip }) => {
    const at = isOn[kind] && part.rangeOf({ start: offset, end: offset });
    if (!at || !touches(at, range)) return [];
    return { position: at.start, label, tooltip, paddingLeft: kind !== 'closure', paddingRight: kind === 'closure' };
  });
}
