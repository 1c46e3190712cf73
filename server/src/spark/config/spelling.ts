import { distance } from 'fastest-levenshtein';
import { allRealKeys, isSparkKey } from './catalog';
import { OPEN_PREFIXES, SLIPS } from './overlay';

export interface NearMiss {
  readonly key: string;
  readonly cause: 'space' | 'case' | 'prefix' | 'spelling';
}

/** Without `spark.`, keys in these sections are as likely to be Hadoop's or the application's. */
const SHARED_SECTIONS =
  /^(?:app|files|history|io|jars|kafka|kerberos|log|master|metrics|python|ssl|test|user|worker)\./;

/** One slip of the finger, or two in a long word. */
export function isTypoOf(written: string, real: string): boolean {
  if (Math.abs(written.length - real.length) > 2) return false;
  const edits = distance(written, real);
  if (edits > 2 || stem(written) === stem(real)) return false;
  const isSwap = edits === 2 && [...written].sort().join('') === [...real].sort().join('');
  return isSwap ? real.length >= 3 : real.length >= (edits === 1 ? 4 : 8);
}

/** Names that differ only in a digit, or in `min` and `max`, differ on purpose. */
function stem(word: string): string {
  return word.replace(/\d+|min|max/g, '');
}

function letters(key: string): string {
  return key.toLowerCase().replace(/[._-]/g, '');
}

let keysByLetters: ReadonlyMap<string, string> | undefined;

/** The real key that an unknown one was meant to be. Anything further off is taken for somebody's own key. */
export function nearMissOf(key: string): NearMiss | undefined {
  if (isSparkKey(key)) return undefined;
  const unspaced = key.replace(/[\s\u200b]/g, '');
  if (unspaced !== key && (isSparkKey(unspaced) || isOpen(unspaced))) return { key: unspaced, cause: 'space' };
  if (isOpen(key)) return undefined;

  keysByLetters ??= new Map(allRealKeys().map((real) => [letters(real), real]));
  const respelt = key.includes('.') ? keysByLetters.get(letters(key)) : undefined;
  if (respelt) return { key: respelt, cause: respelt.toLowerCase() === key.toLowerCase() ? 'case' : 'spelling' };
  const open = OPEN_PREFIXES.find((prefix) => key.toLowerCase().startsWith(prefix.toLowerCase()));
  if (open) return { key: open + key.slice(open.length), cause: 'case' };
  if (key.includes('.') && !SHARED_SECTIONS.test(key) && isReal(`spark.${key}`)) {
    return { key: `spark.${key}`, cause: 'prefix' };
  }
  const meant = SLIPS.get(key) ?? withSectionMended(key) ?? withTypoMended(key);
  return meant === undefined ? undefined : { key: meant, cause: 'spelling' };
}

function isOpen(key: string): boolean {
  return OPEN_PREFIXES.some((prefix) => key.startsWith(prefix));
}

function isReal(key: string): boolean {
  return keysByLetters?.get(letters(key)) === key;
}

function withSectionMended(key: string): string | undefined {
  const variants = [key.replace(/^spark\.spark\./, 'spark.'), `${key}.enabled`];
  if (key.split('.').length > 2) variants.push(key.replace(/^spark\.(?!sources\.|session\.)/, 'spark.sql.'));
  if (key.startsWith('spark.speculation.')) variants.push(key.replace(/\.enabled$/, ''));
  return variants.find(isReal);
}

function withTypoMended(key: string): string | undefined {
  const written = key.toLowerCase().split('.');
  if (written[0] !== 'spark' && !isTypoOf(written[0] ?? '', 'spark')) return undefined;
  const near = allRealKeys().filter((real) => {
    if (Math.abs(real.length - key.length) > 3) return false;
    const parts = real.toLowerCase().split('.');
    if (parts.length !== written.length) return false;
    const differing = parts.flatMap((part, index) => (part === written[index] ? [] : [[written[index] ?? '', part]]));
    return differing.length <= (parts.length > 2 ? 2 : 1) && differing.every(([a = '', b = '']) => isTypoOf(a, b));
  });
  return near.sort((a, b) => distance(key, a) - distance(key, b))[0];
}
