import { distance } from 'fastest-levenshtein';
import { pieceAt, sourceSpanOf } from '../../model/spelling';
import { sqlTextsOf } from '../../model/sql-texts';
import { hasTrait } from '../../model/values';
import type { Span } from '../../source/span';
import { isTypoOf } from '../../spark/config/spelling';
import { STORAGE_LEVELS } from '../../spark/storage-levels';
import { HOLE, isKeyword } from '../../syntax/sql/tokens';
import type { Token } from '../../syntax/sql/tokens';
import { replace } from '../edits/layout';
import { defineRule, safeFix, unsafeFix } from '../rule';

interface Slip extends Span {
  readonly text: string;
  readonly kind: 'keyword' | 'storage level';
  /** The nearest right spellings. */
  readonly meant: readonly string[];
}

const MOST_EDITS = 2;

function resembles(token: Token | undefined, keyword: string): token is Token {
  return (
    token?.kind === 'word' && !token.text.includes(HOLE) && distance(token.text.toUpperCase(), keyword) <= MOST_EDITS
  );
}

function unquoted({ kind, text }: Token): string {
  return kind === 'word' ? text : text.slice(1, -1);
}

function levelSlips(options: readonly Token[]): Slip[] {
  const key = options.findIndex((token) => unquoted(token).toLowerCase() === 'storagelevel');
  const value = key < 0 ? undefined : options[key + (options[key + 1]?.text === '=' ? 2 : 1)];
  if (value?.kind !== 'string' || value.text.includes(HOLE) || value.text.length <= 2) return [];
  const text = unquoted(value);
  // `spark.sql` fills in `${name}` from the settings.
  if (STORAGE_LEVELS.includes(text.toUpperCase()) || text.includes('${')) return [];
  const editsTo = (level: string): number => distance(text.toUpperCase(), level);
  const fewest = Math.min(...STORAGE_LEVELS.map(editsTo));
  const meant = STORAGE_LEVELS.filter((level) => editsTo(level) === fewest && fewest < level.length / 2);
  return [{ kind: 'storage level', start: value.start + 1, end: value.end - 1, text, meant }];
}

/** The slips in `CACHE [LAZY] TABLE name [OPTIONS (…)]`. Any other statement has none. */
function slipsIn(tokens: readonly Token[]): Slip[] {
  const isLazy = resembles(tokens[1], 'LAZY') && resembles(tokens[2], 'TABLE');
  const keywords = isLazy ? ['CACHE', 'LAZY', 'TABLE'] : ['CACHE', 'TABLE'];
  if (isKeyword(tokens[0], 'UNCACHE') && !isLazy) keywords[0] = 'UNCACHE';
  if (!keywords.every((keyword, index) => resembles(tokens[index], keyword))) return [];
  const written = tokens.slice(0, keywords.length);
  const opening = tokens.findIndex((token) => token.text === '(');
  const before = tokens[opening - 1];
  const hasQueryFirst = tokens.slice(0, opening).some((token) => /^(?:AS|SELECT|WITH|FROM|VALUES)$/i.test(token.text));
  const hasOptions = opening > keywords.length + 1 && !hasQueryFirst && resembles(before, 'OPTIONS');
  if (hasOptions) {
    keywords.push('OPTIONS');
    written.push(before);
  }
  const misspelt = written.flatMap((token, index): Slip[] => {
    const keyword = keywords[index] ?? '';
    return isKeyword(token, keyword) ? [] : [{ ...token, kind: 'keyword', meant: [keyword] }];
  });
  const closing = tokens.findIndex((token) => token.text === ')');
  return [...misspelt, ...(hasOptions ? levelSlips(tokens.slice(opening, closing)) : [])];
}

export const sqlCacheSyntax = defineRule({
  id: 'sql-cache-syntax',
  group: 'correctness',
  summary: 'A `CACHE TABLE` statement has a misspelt keyword or an unknown storage level.',
  fix: 'safe',
  check({ model, report }) {
    const reported = new Set<number>();
    for (const sql of sqlTextsOf(model)) {
      if (!sql.isWhole || !hasTrait(sql.sink.api, 'query')) continue;
      for (const slip of slipsIn(sql.tokens)) {
        const { kind, text, meant } = slip;
        const written = sourceSpanOf(sql, slip);
        const at = written ?? pieceAt(sql, slip.start)?.node ?? sql.sink.name;
        if (reported.has(at.start)) continue;
        reported.add(at.start);
        const isCertain = meant.length === 1 && (kind === 'keyword' || isTypoOf(text.toUpperCase(), meant[0] ?? ''));
        const spellings = meant.map((word) => (text === text.toLowerCase() ? word.toLowerCase() : word));
        const advice =
          spellings.length > 0
            ? `Write ${spellings.map((word) => `\`${word}\``).join(' or ')}.`
            : 'Use one such as `MEMORY_AND_DISK`.';
        report({
          at,
          message: `\`${text}\` is not a ${kind}, so Spark rejects this statement. ${advice}`,
          fixes: spellings.map(
            (word) =>
              written &&
              (isCertain
                ? safeFix(`Change to ${word}`, replace(written, word))
                : unsafeFix(`Change to ${word} (check that this level is meant)`, replace(written, word))),
          ),
        });
      }
    }
  },
});
