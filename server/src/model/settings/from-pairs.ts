import type { Scope, Setting } from './settings-model';

export interface Pair {
  readonly key: string;
  readonly value: string;
}

const NOWHERE = { start: 0, end: 0 };
const ABOVE_ALL = 3;

/** A scope's settings, and on top of them some that are written in no file. */
export function withPairs(base: Scope | undefined, pairs: readonly Pair[]): Scope {
  const scope: Scope = { settings: [], mayAlsoSet: () => false };
  const added = pairs.map(({ key, value }): Setting => ({
    key: { text: key, at: NOWHERE },
    label: key,
    value: { text: value, at: NOWHERE },
    source: 'conf-option',
    scope,
    rank: ABOVE_ALL,
    guards: [],
    stretch: scope,
    removal: undefined,
    addition: () => undefined,
  }));
  scope.settings.push(...(base?.settings ?? []).map((setting) => ({ ...setting, scope })), ...added);
  return scope;
}
