import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { unknownName, UsageError } from '../engine/errors';
import { SELECTORS } from '../engine/rule-list';
import { causeOf } from '../source/source-error';
import { parseSparkVersion, type SparkVersion } from '../spark/version';

// Parsers of arguments and option values. Each throws a `UsageError`.

/** Rule ids and group names, separated by commas. A repeated option adds to the list. */
export function parseSelectors(list: string, earlier: readonly string[] = []): string[] {
  const names = list.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0) throw new UsageError('Expected rule ids or groups, separated by commas.');
  const unknown = names.find((name) => !SELECTORS.includes(name));
  if (unknown !== undefined) throw new UsageError(unknownName('rule', unknown, SELECTORS));
  return [...earlier, ...names];
}

export function parseVersion(text: string): SparkVersion {
  const version = parseSparkVersion(text);
  if (!version) throw new UsageError(`${JSON.stringify(text)} is not a Spark version. Expected one such as 3.5.`);
  return version;
}

export function parsePath(text: string): string {
  if (text === '') throw new UsageError('Expected a path, but it is empty.');
  return resolve(text);
}

export function oneOf<Name extends string>(what: string, names: readonly Name[]): (text: string) => Name {
  return (text) => {
    const name = names.find((known) => known === text);
    if (name === undefined) throw new UsageError(unknownName(what, text, names));
    return name;
  };
}

export function existingPath(text: string): { path: string; isFolder: boolean } {
  const path = parsePath(text);
  try {
    return { path, isFolder: statSync(path).isDirectory() };
  } catch (error) {
    throw new UsageError(`${text}: Cannot read it: ${causeOf(error)}.`);
  }
}
