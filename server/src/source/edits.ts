import { cellAt, linesOf, locate, openDocument, withinCell, type Document, type Location } from './document';
import type { Edit } from './span';

export interface LocatedEdit extends Location {
  readonly text: string;
}

/** Gives an edit the file's own line ends, and its range. Returns nothing for an edit that would leave its cell. */
export function fitEdit(document: Document, edit: Edit): LocatedEdit | undefined {
  // An import aimed at the top of a notebook belongs in its first cell, below the export's header.
  const top = document.cells?.[0]?.start ?? 0;
  const span = edit.start === edit.end && edit.start < top ? { start: top, end: top } : edit;
  const cell = cellAt(document, span.start);
  if (document.cells && (!cell || span.end > cell.end)) return undefined;
  const lineEnd = linesOf(document, cell).lineEndAt(withinCell(span, cell).start);
  const prefix = cell?.linePrefix;
  if (prefix === undefined) return { ...locate(document, span), text: edit.text.replace(/\r?\n/g, lineEnd) };
  // The prefix reads as indentation in the document's text, so it takes the place of that much.
  const atLineStart = (offset: number): boolean => document.text[offset - 1] === '\n';
  const lines = edit.text.split(/\r?\n/).map((line, index, all) => {
    const startsLine = index > 0 || atLineStart(span.start);
    const precedesPrefix = index === all.length - 1 && line === '' && atLineStart(span.end);
    return startsLine && !precedesPrefix ? prefix + line.replace(new RegExp(`^ {0,${prefix.length}}`), '') : line;
  });
  return { ...locate(document, span), text: lines.join(lineEnd) };
}

/** The edits do not overlap. Those that start together apply in the order given. */
export function applyEdits(document: Document, edits: readonly Edit[]): Document {
  const inFile = edits.map((edit) => {
    const cell = cellAt(document, edit.start);
    return cell?.embedded?.inFile({ ...withinCell(edit, cell), text: edit.text }) ?? edit;
  });
  let stored = '';
  let copied = 0;
  for (const edit of inFile.sort((a, b) => a.start - b.start || a.end - b.end)) {
    stored += document.stored.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return openDocument(document.path, stored + document.stored.slice(copied), document.language, document.format);
}
