import type { Edit, Span } from '../span';

/** A Scala cell. Its span is where its code lies in the document's text. */
export interface Cell extends Span {
  /** Its place among all of the notebook's cells, from 1. */
  readonly number: number;
  /** Absent when the cell lies in the file just as it does in the document's text. */
  readonly embedded?: EmbeddedCell;
  /** What a Databricks export puts before each line of a `%scala` cell. */
  readonly linePrefix?: string;
}

/** A cell that its file holds as JSON strings. */
export interface EmbeddedCell {
  /** As the notebook shows it. */
  readonly text: string;
  /** The length of the magic, such as `%spark`, that comes before the code. */
  readonly codeStart: number;
  /** Turns an edit of `text` into an edit of the file. */
  inFile(edit: Edit): Edit;
}

export interface Notebook {
  readonly text: string;
  readonly cells: readonly Cell[];
}

/** Spaces in place of text, so that offsets and lines stay as they were. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
