import type { Cell } from './notebooks/cell';
import { readDatabricks } from './notebooks/databricks';
import { JUPYTER, readJsonNotebook, ZEPPELIN } from './notebooks/json-notebook';
import { lastStartingBy, Lines, type Position, type Range } from './positions';
import type { Language } from './source-file';
import type { Site, Span } from './span';

/** One version of a file's content. */
export interface Document {
  /** Absolute, or a URI for a document that is not on disk. */
  readonly path: string;
  readonly language: Language;
  /** The code to analyse. Every offset is an offset into this. */
  readonly text: string;
  /** The file's whole text, which for a notebook holds more than its code. */
  readonly stored: string;
  readonly cells?: readonly Cell[];
  readonly format: 'plain' | 'jupyter' | 'zeppelin';
}

export interface Location extends Site {
  /** In a Jupyter or Zeppelin notebook, within the cell. */
  readonly range: Range;
  /** The notebook cell, counting cells of every kind from 1. */
  readonly cell?: number;
  /** In a Jupyter or Zeppelin notebook, the place in its JSON. */
  readonly fileRange?: Range;
}

export function formatOf(path: string): Document['format'] {
  if (/\.ipynb$/i.test(path)) return 'jupyter';
  return /\.zpln$/i.test(path) ? 'zeppelin' : 'plain';
}

/** Throws a `SourceError` for a notebook that is not well formed. */
export function openDocument(
  path: string,
  stored: string,
  language: Language = 'scala',
  format = formatOf(path),
): Document {
  if (format !== 'plain') {
    return { path, language, stored, format, ...readJsonNotebook(stored, format === 'jupyter' ? JUPYTER : ZEPPELIN) };
  }
  // Parsers do not take a lone carriage return for a line end.
  const text = stored.includes('\r') ? stored.replace(/\r(?!\n)/g, '\n') : stored;
  return { path, language, stored, format, text, ...(language === 'scala' ? readDatabricks(text) : undefined) };
}

/** A notebook that an editor holds as cells. */
export function notebookDocument(path: string, cells: readonly { text: string; isScala: boolean }[]): Document {
  const notebook = {
    metadata: { kernelspec: { language: 'scala' } },
    cells: cells.map(({ text, isScala }) => ({ cell_type: isScala ? 'code' : 'raw', source: text })),
  };
  return openDocument(path, JSON.stringify(notebook), 'scala', 'jupyter');
}

/** The text of a Scala cell in a Jupyter or Zeppelin notebook. */
export function cellText(document: Document, cellNumber: number | undefined): string | undefined {
  return document.cells?.find((cell) => cell.number === cellNumber)?.embedded?.text;
}

/** The last cell that starts at or before the offset. */
export function cellAt(document: Document, offset: number): Cell | undefined {
  return document.cells?.[lastStartingBy(document.cells, offset, (cell) => cell.start)];
}

const linesByOwner = new WeakMap<Document | Cell, Lines>();

/** The lines that a range refers to: an embedded cell's own, or else the file's. */
export function linesOf(document: Document, cell?: Cell): Lines {
  const owner = cell?.embedded ? cell : document;
  const lines = linesByOwner.get(owner) ?? new Lines(cell?.embedded?.text ?? document.stored);
  linesByOwner.set(owner, lines);
  return lines;
}

/** A span of the document's text, as a span of the text that `linesOf` describes. */
export function withinCell({ start, end }: Span, cell: Cell | undefined): Span {
  if (!cell?.embedded) return { start, end };
  const shift = cell.embedded.codeStart - cell.start;
  return { start: Math.min(start, cell.end) + shift, end: Math.min(end, cell.end) + shift };
}

export function locate(document: Document, span: Span): Location {
  const cell = cellAt(document, span.start);
  const local = withinCell(span, cell);
  return {
    path: document.path,
    start: span.start,
    end: span.end,
    range: linesOf(document, cell).rangeOf(local),
    ...(cell && { cell: cell.number }),
    ...(cell?.embedded && { fileRange: linesOf(document).rangeOf(cell.embedded.inFile({ ...local, text: '' })) }),
  };
}

export function offsetAt(document: Document, position: Position, cellNumber?: number): number {
  const cell = document.cells?.find(({ number }) => number === cellNumber);
  const offset = linesOf(document, cell).offsetAt(position);
  return cell?.embedded ? cell.start + Math.max(0, offset - cell.embedded.codeStart) : offset;
}
