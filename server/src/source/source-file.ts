import type { Span } from './span';

export type Language = 'scala' | 'shell' | 'properties';

/** Decoded text, ready to analyse. A notebook's text is its Scala cells, one after another. */
export interface SourceFile {
  /** Absolute, or a URI for a document that is not on disk. */
  readonly path: string;
  readonly language: Language;
  readonly text: string;
  /** Where each cell lies in `text`. Only notebooks have cells. */
  readonly cells?: readonly Span[];
  readonly isTest: boolean;
}
