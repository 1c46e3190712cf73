import type { Span } from '../../source/span';
import type { ConcreteTree } from '../convert/concrete';
import type { FlatTree } from '../flat-tree';

/** A text as the grammar was given it, and its tree. A respelling keeps every offset, so the tree fits the original. */
export interface Reading extends ConcreteTree {
  readonly spelling: string;
  readonly nodes: FlatTree;
}

export type Read = (spelling: string) => Reading;

/** Fills each of the spans, which are sorted and apart, with one character. */
export function overwrite(text: string, spans: readonly Span[], filler: string): string {
  let result = '';
  for (const { start, end } of spans) result += text.slice(result.length, start) + filler.repeat(end - start);
  return result + text.slice(result.length);
}

/** The white space that ends at an offset. */
export function gapBefore(code: string, end: number): Span {
  let start = end;
  while (start > 0 && /\s/.test(code.charAt(start - 1))) start--;
  return { start, end };
}
