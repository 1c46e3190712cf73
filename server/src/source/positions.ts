import type { Span } from './span';

/** Lines and columns start at 1, and columns count UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** The index of the last item that starts at or before the offset, or -1. Items are sorted by start. */
export function lastStartingBy<Item>(items: readonly Item[], offset: number, startOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle] as Item) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  positionAt(offset: number): Position {
    const index = lastStartingBy(this.starts, offset, (start) => start);
    return { line: index + 1, column: offset - (this.starts[index] ?? 0) + 1 };
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  offsetAt({ line, column }: Position): number {
    const start = this.starts[line - 1] ?? this.text.length;
    return Math.min(start + column - 1, this.starts[line] ?? this.text.length);
  }

  /** The line that holds the offset, with its line end. */
  lineAround(offset: number): Span {
    const { line } = this.positionAt(offset);
    return { start: this.starts[line - 1] ?? 0, end: this.starts[line] ?? this.text.length };
  }

  /** The line end in use at the offset: that line's own, or for the last line the one before. */
  lineEndAt(offset: number): string {
    const { line } = this.positionAt(offset);
    const end = this.starts[line] ?? this.starts[line - 1] ?? 0;
    return /\r\n$|[\r\n]$/.exec(this.text.slice(Math.max(0, end - 2), end))?.[0] ?? '\n';
  }
}
