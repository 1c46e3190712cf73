import { diffLines } from 'diff';
import { Range, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fixDocument } from '../engine/fix';
import { cellText } from '../source/document';
import type { LocatedEdit } from '../source/edits';
import type { OpenFile, Part } from './open-file';
import type { Session } from './session';

export function toWorkspaceEdit(session: Session, file: OpenFile, edits: readonly LocatedEdit[]): WorkspaceEdit {
  return editOfParts(session, file, (part) =>
    edits.filter((edit) => part.holds(edit)).map((edit) => ({ range: part.rangeAt(edit), newText: edit.text })),
  );
}

/** Applies the safe fixes, of one rule or all, until none is left. Nothing if there is none. */
export async function fixAllEdit(session: Session, file: OpenFile, rule?: string): Promise<WorkspaceEdit | undefined> {
  const { document, fixed } = await fixDocument(session.workspace, file.document, { unsafe: false, rule });
  if (fixed === 0) return undefined;
  return editOfParts(session, file, ({ text, cell }) =>
    changedLines(text, cell === undefined ? document.stored : (cellText(document, cell) ?? text)),
  );
}

function editOfParts(session: Session, file: OpenFile, editsOf: (part: Part) => TextEdit[]): WorkspaceEdit {
  const changes = file.parts
    .map((part) => ({ textDocument: { uri: part.uri, version: part.version }, edits: editsOf(part) }))
    .filter(({ edits }) => edits.length > 0);
  // The versioned form lets the editor refuse an edit to text that has changed since.
  if (session.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges: changes };
  return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

/** Touching only the lines that differ keeps the cursor, folds and marks elsewhere in place. */
function changedLines(before: string, after: string): TextEdit[] {
  const spans: { start: number; end: number; text: string }[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const last = spans.at(-1);
    if (removed) spans.push({ start: offset, end: offset + value.length, text: '' });
    else if (added && last?.end === offset) last.text += value;
    else if (added) spans.push({ start: offset, end: offset, text: value });
    if (!added) offset += value.length;
  }
  const lines = TextDocument.create('', '', 0, before);
  return spans.map(({ start, end, text }) => ({
    range: Range.create(lines.positionAt(start), lines.positionAt(end)),
    newText: text,
  }));
}
