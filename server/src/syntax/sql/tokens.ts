import type { Span } from '../../source/span';

/** Stands in SQL text for a part that is only known at run time. */
export const HOLE = '\uFFFC';

export interface Token extends Span {
  /** A `word` is a keyword, name or number, and may hold holes. A `name` is in backticks. */
  readonly kind: 'word' | 'string' | 'name' | 'symbol';
  readonly text: string;
}

const TOKEN_START = /(--[^\n]*)|(\/\*)|(['"`])|([\p{L}\p{N}_.$\uFFFC]+)|<=>|[<>=!]=|<>|\S/gu;

function endOfQuoted(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at += 1) {
    if (text[at] === quote) return at + 1;
    if (text[at] === '\\' && quote !== '`') at += 1;
  }
  return text.length;
}

/** Spark's block comments nest. */
function endOfComment(text: string, start: number): number {
  const delimiter = /\/\*|\*\//g;
  delimiter.lastIndex = start;
  let depth = 0;
  for (let match = delimiter.exec(text); match; match = delimiter.exec(text)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return delimiter.lastIndex;
  }
  return text.length;
}

/** The tokens of Spark SQL text, without its comments. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const pattern = TOKEN_START;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 1: lineComment, 2: blockComment, 3: quote, 4: word } = match;
    const start = match.index;
    if (blockComment) pattern.lastIndex = endOfComment(text, start);
    if (quote) pattern.lastIndex = endOfQuoted(text, start);
    if (lineComment || blockComment) continue;
    const kind = quote === '`' ? 'name' : quote ? 'string' : word ? 'word' : 'symbol';
    tokens.push({ kind, start, end: pattern.lastIndex, text: text.slice(start, pattern.lastIndex) });
  }
  return tokens;
}

export function isKeyword(token: Token | undefined, keyword: string): boolean {
  return token?.kind === 'word' && token.text.toUpperCase() === keyword;
}
