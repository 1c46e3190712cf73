import { apiRows } from '../spark/api/table';

const SPARK_WORD = /[sS]park|\b(?:sqlContext|hiveContext|RDD|DataFrame|Dataset|DStream)\b/g;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*)(?!.*\*\/[ \t]*\S)/;
/** Other code calls things `sc` too, so these count only before one of Spark's methods. */
const CONTEXT_CALL = /\bs?sc\b[\s.]*(\w+)/g;
const CONTEXT_METHODS = new Set(
  apiRows.filter(({ receiver }) => receiver === 'context' || receiver === 'streamingContext').map(({ name }) => name),
);
const LONGEST_LINE = 500;

function isInComment(text: string, offset: number): boolean {
  const start = Math.max(0, offset - LONGEST_LINE);
  const around = text.slice(start, offset + LONGEST_LINE);
  const lineStart = around.lastIndexOf('\n', offset - start) + 1;
  return (lineStart > 0 || start === 0) && COMMENT_LINE.test(around.slice(lineStart));
}

/** A file with no hint can hold a Spark value only through a name that a file with a hint declares. */
export function hintsAtSpark(text: string): boolean {
  for (const { index } of text.matchAll(SPARK_WORD)) {
    // A suppression comment is checked wherever it stands.
    if (text.startsWith('sparkcheck', index) || !isInComment(text, index)) return true;
  }
  for (const [, method = ''] of text.matchAll(CONTEXT_CALL)) if (CONTEXT_METHODS.has(method)) return true;
  return false;
}
