import { byName, remember } from '../../source/memo';
import { formatSparkVersion, isAtLeast, parseSparkVersion, type SparkVersion } from '../version';
import { namesWith, namesWithout, runsOf, type Run } from './catalog-rows';
import { CATALOG_LINES } from './generated/catalog';
import type { KeyFacts } from './key-facts';
import {
  REMOVED_KEYS,
  REMOVED_PREFIXES,
  START_UP_CHECKS,
  STILL_READ_PREFIXES,
  UNDECLARED_KEYS,
  type Removal,
} from './overlay';

function factsOf(run: Run | undefined): KeyFacts | undefined {
  return run && (run.facts ??= JSON.parse(run.json) as KeyFacts);
}

export function hasReached(version: SparkVersion, release: string): boolean {
  const wanted = parseSparkVersion(release);
  return wanted !== undefined && isAtLeast(version, wanted.major, wanted.minor);
}

const LINE_VERSIONS = CATALOG_LINES.map(parseSparkVersion);

function lineIndex(version: SparkVersion): number {
  return Math.max(
    0,
    LINE_VERSIONS.findLastIndex((line) => line && isAtLeast(version, line.major, line.minor)),
  );
}

/** Several rules ask the same of each setting, and most files have the same few. */
function byKeyAndVersion<Answer>(compute: (key: string, version: SparkVersion) => Answer): typeof compute {
  const byVersion = new WeakMap<SparkVersion, (key: string) => readonly [Answer]>();
  return (key, version) =>
    remember(byVersion, version, () => byName((name) => [compute(name, version)] as const))(key)[0];
}

/** The line whose facts stand for a version: its own, or else the nearest. */
function catalogLine(version: SparkVersion): string {
  return CATALOG_LINES[lineIndex(version)] ?? '';
}

/** Exactly what reflection found on that line. */
export function generatedFacts(name: string, line: string): KeyFacts | undefined {
  const index = CATALOG_LINES.indexOf(line);
  const runs = runsOf(name);
  return factsOf(runs.find((run) => run.first <= index && index <= run.last));
}

/** Every key and launcher option of any line. */
export function generatedNames(): string[] {
  return namesWith('\t{');
}

/** Some Spark version knows the key. */
export function isSparkKey(key: string): boolean {
  return (
    runsOf(key).length > 0 || UNDECLARED_KEYS.has(key) || REMOVED_KEYS.has(key) || removedPrefix(key) !== undefined
  );
}

function removedPrefix(key: string): Removal | undefined {
  return [...REMOVED_PREFIXES].find(([prefix]) => key.startsWith(prefix))?.[1];
}

/** What the catalog and the overlay say of a key or launcher option. Undefined if this version does not know it. */
export const lookUp = byKeyAndVersion((name, version): KeyFacts | undefined => {
  const found = generatedFacts(name, catalogLine(version));
  if (found && found.role !== 'mentioned') return { ...found, ...START_UP_CHECKS.get(name) };
  const undeclared = UNDECLARED_KEYS.get(name);
  if (undeclared) return { ...undeclared, role: 'mentioned' };
  if (!found) return undefined;
  // A key that is read as a plain string has the type that a later line declares, though not yet its checks.
  const later = factsOf(runsOf(name).find((run) => run.first > lineIndex(version) && run.json.includes('"type"'))); // prettier-ignore
  if (!later) return found;
  const { type, unit, default: byDefault, fallback, since } = later;
  return { ...found, type, unit, default: byDefault, fallback, since, ...START_UP_CHECKS.get(name) };
});

/** The facts that a value of this key is read by: for an alias, its successor's. */
export function valueFacts(key: string, version: SparkVersion): KeyFacts | undefined {
  const facts = lookUp(key, version);
  if (facts?.type === 'size') return { ...facts, takesBinarySuffix: isAtLeast(version, 4, 2) };
  if (facts?.role !== 'alias') return facts?.type ? facts : undefined;
  return facts.successor && !facts.translated ? valueFacts(facts.successor, version) : undefined;
}

/** The name under which Spark reads a key. */
export function currentName(key: string, version: SparkVersion): string {
  const facts = lookUp(key, version);
  return facts?.role === 'alias' && facts.successor && !facts.translated ? facts.successor : key;
}

let everAliases: readonly string[] | undefined;

/** The older names under which this version reads a key. */
export function aliasesOf(key: string, version: SparkVersion): string[] {
  everAliases ??= namesWith('"alias"');
  const isCandidate = (name: string): boolean => runsOf(name).some(({ json }) => json.includes(`"${key}"`));
  return everAliases.filter((name) => name !== key && isCandidate(name) && currentName(name, version) === key);
}

export function defaultOf(key: string, version: SparkVersion): string | undefined {
  const facts = valueFacts(key, version);
  return facts?.fallback ? defaultOf(facts.fallback, version) : facts?.default;
}

/** The first line that knows a key or option. */
export function firstLineOf(name: string): string | undefined {
  return CATALOG_LINES[runsOf(name)[0]?.first ?? -1];
}

/** Set when an earlier Spark read the key and this one does not. */
export const removalOf = byKeyAndVersion((key, version): Removal | undefined => {
  const now = generatedFacts(key, catalogLine(version));
  const listed = REMOVED_KEYS.get(key);
  const removal =
    listed ?? (now?.role === 'removed' ? { version: now.removed ?? '' } : droppedEntry(key, version, now));
  const byPrefix = now?.role === 'alias' ? undefined : removedPrefix(key);
  const found = removal ?? byPrefix;
  return found && hasReached(version, found.version) ? found : undefined;
});

function droppedEntry(key: string, version: SparkVersion, now: KeyFacts | undefined): Removal | undefined {
  const runs = runsOf(key);
  const lastRead = runs.findLast((run) => factsOf(run)?.role !== 'mentioned');
  // A gap between two runs is a module that the catalog lacks for that line.
  if (lastRead && lastRead.last >= lineIndex(version)) return undefined;
  if (now ? !now.deprecated : !lastRead) return undefined;
  if (STILL_READ_PREFIXES.some((prefix) => key.startsWith(prefix))) return undefined;
  const successor = now?.successor ?? factsOf(lastRead)?.successor;
  const since = lastRead ? CATALOG_LINES[lastRead.last + 1] : now?.deprecated;
  return { version: since ?? formatSparkVersion(version), ...(successor ? { successor } : {}) };
}

let realKeys: readonly string[] | undefined;

/** Keys that some version reads, without the fragments and internal names that Spark's classes merely spell out. */
export function allRealKeys(): readonly string[] {
  return (realKeys ??= [
    ...new Set([
      ...namesWithout('"mentioned"').filter((name) => name.startsWith('spark.')),
      ...UNDECLARED_KEYS.keys(),
      ...REMOVED_KEYS.keys(),
    ]),
  ]);
}
