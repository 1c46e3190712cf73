import type { Span } from '../source/span';
import type { Analysis } from './analysis';
import { digest } from './digest';
import { commentAt, statementsAround } from './outline';

const WORDS_KEPT = 8;

/**
 * Names findings, which it is given in source order, by what layout cannot change: the definitions around them, and
 * the first words of their statement and of their own text. Findings that are alike in all that are numbered.
 */
export function fingerprinter(analysis: Analysis): (rule: string, at: Span) => string {
  const counts = new Map<string, number>();
  return (rule, at) => {
    const around = statementsAround(analysis, at);
    const lead = firstWords(analysis, { start: around[0]?.start ?? at.start, end: at.start });
    const identity = JSON.stringify([rule, around.flatMap(({ name }) => name ?? []), lead, firstWords(analysis, at)]);
    const count = counts.get(identity) ?? 0;
    counts.set(identity, count + 1);
    return digest(identity + count);
  };
}

function firstWords(analysis: Analysis, { start, end }: Span): string[] {
  const words: string[] = [];
  for (const { 0: word, index } of analysis.document.text.slice(start, end).matchAll(/\w+/g)) {
    if (!commentAt(analysis, start + index) && words.push(word) === WORDS_KEPT) break;
  }
  return words;
}
