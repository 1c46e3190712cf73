import { closest, distance } from 'fastest-levenshtein';
import type { Position } from '../source/positions';

/** A mistake in what was asked for. Its message is the whole of what the user sees. */
export class UsageError extends Error {}

/** A fault in `sparkcheck.json` or a baseline file. The message leaves out the path and position. */
export class ConfigError extends Error {
  constructor(
    readonly path: string,
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** Says that a name is unknown, and which known name is nearest when any is near. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const spelling = name.slice(0, 100).toLowerCase();
  const nearest = closest(spelling, known);
  const suggestion =
    distance(spelling, nearest) <= Math.max(2, spelling.length / 3)
      ? nearest
      : (known.find((candidate) => spelling.length > 2 && candidate.toLowerCase().includes(spelling)) ?? nearest);
  const isFar = known.length <= 8 && distance(spelling, suggestion) > suggestion.length / 2;
  return `Unknown ${what} ${JSON.stringify(name)}. ${isFar ? `Use one of: ${known.join(', ')}.` : `Did you mean "${suggestion}"?`}`;
}
