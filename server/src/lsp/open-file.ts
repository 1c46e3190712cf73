import type { Position, Range } from 'vscode-languageserver';
import { locate, offsetAt, type Document, type Location } from '../source/document';
import type { Span } from '../source/span';

/** One state of a file that is open in the editor. An edit makes a new one. */
export class OpenFile {
  /** One for a plain file, and one for each cell of a notebook. */
  readonly parts: readonly Part[];
  /** Speaks for the whole file: its only part, or a notebook's first Scala cell. */
  readonly mainPart: Part | undefined;

  constructor(
    readonly document: Document,
    /** Unlike an editor's version number, never used twice. */
    readonly revision: number,
    texts: readonly PartText[],
  ) {
    this.parts = texts.map((text) => new Part(this, text));
    this.mainPart = this.parts[texts.findIndex(({ isScala }) => isScala !== false)];
  }

  partOf(location: Location): Part | undefined {
    return this.parts.find((part) => part.holds(location));
  }
}

export interface PartText {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  /** Counted from 1. Only for a cell of an open notebook. */
  readonly cell?: number;
  /** Only for a cell. */
  readonly isScala?: boolean;
}

/** What the editor calls a text document. */
export class Part implements PartText {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly cell?: number;

  constructor(
    readonly file: OpenFile,
    { uri, version, text, cell }: PartText,
  ) {
    this.uri = uri;
    this.version = version;
    this.text = text;
    this.cell = cell;
  }

  holds(location: Location): boolean {
    return this.cell === undefined || this.cell === location.cell;
  }

  /** The offset in the text that the engine analyses. */
  offsetAt({ line, character }: Position): number {
    return offsetAt(this.file.document, { line: line + 1, column: character + 1 }, this.cell);
  }

  /** Where a span of the analysed text is in this part; nowhere, if it is in another cell. */
  rangeOf(span: Span): Range | undefined {
    const location = locate(this.file.document, span);
    return this.holds(location) ? this.rangeAt(location) : undefined;
  }

  rangeAt(location: Location): Range {
    return this.cell === undefined ? rangeInFile(location) : toRange(location.range);
  }
}

/** A notebook that is not open as one is shown as the JSON it is stored in. */
export function rangeInFile(location: Pick<Location, 'range' | 'fileRange'>): Range {
  return toRange(location.fileRange ?? location.range);
}

function toRange({ start, end }: Location['range']): Range {
  return {
    start: { line: start.line - 1, character: start.column - 1 },
    end: { line: end.line - 1, character: end.column - 1 },
  };
}
