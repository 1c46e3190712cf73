import type { Span } from '../../source/span';
import type { Identifier, Import, Parameter } from '../tree';

/** Keeps every recursive reader of the tree within the stack. Call chains and runs of operators do not count. */
export const MAX_NESTING = 250;

export class NestingError extends Error {
  constructor(readonly offset: number) {
    super(`code is nested more than ${MAX_NESTING} levels deep`);
    this.name = 'NestingError';
  }
}

/** The state of converting one file. */
export class Conversion {
  /** The placeholders `_` that no function has claimed yet. */
  readonly placeholders: Parameter[] = [];
  readonly imports: Import[] = [];
  private depth = 0;
  private madeUpNames = 0;

  constructor(readonly text: string) {}

  textOf(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  identifier({ start, end }: Span): Identifier {
    const isQuoted = this.text[start] === '`' && end - start > 1;
    return { start, end, text: isQuoted ? this.text.slice(start + 1, end - 1) : this.text.slice(start, end) };
  }

  madeUpName({ start, end }: Span): Identifier {
    return { start, end, text: `_$${++this.madeUpNames}` };
  }

  enter(at: Span, levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_NESTING) throw new NestingError(at.start);
  }

  leave(levels = 1): void {
    this.depth -= levels;
  }
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}
