/** Offsets into a file's text, in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces a span with text. */
export interface Edit extends Span {
  readonly text: string;
}

/** A span in a named file. */
export interface Site extends Span {
  readonly path: string;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
