import { apiRows } from '../spark/api/table';
import { isInCommentLine } from '../syntax/skim';

const SPARK_WORD = /[sS]park|\b(?:sqlContext|hiveContext|RDD|DataFrame|Dataset|DStream)\b/g;
/** Other code calls things `sc` too, so these count only before one of Spark's methods. */
const CONTEXT_CALL = /\bs?sc\b[\s.]*(\w+)/g;
const CONTEXT_METHODS = new Set(
  apiRows.filter(({ receiver }) => receiver === 'context' || receiver === 'streamingContext').map(({ name }) => name),
);

/** A file with no hint can hold a Spark value only through a name that a file with a hint declares. */
export function hintsAtSpark(text: string): boolean {
  for (const { index } of text.matchAll(SPARK_WORD)) {
    // A suppression comment is checked wherever it stands.
    if (text.startsWith('sparkcheck', index) || !isInCommentLine(text, index)) return true;
  }
  for (const [, method = ''] of text.matchAll(CONTEXT_CALL)) if (CONTEXT_METHODS.has(method)) return true;
  return false;
}
