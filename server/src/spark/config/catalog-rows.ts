// Finds rows in the generated table, which is one sorted text. Most files hold few settings, so it is seldom split whole.

import { lineAt, lineStart } from '../../source/lines';
import { CATALOG_LINES, CATALOG_ROWS } from './generated/catalog';
import type { KeyFacts } from './key-facts';

export interface Run {
  readonly first: number;
  readonly last: number;
  readonly json: string;
  facts?: KeyFacts;
}

const runsByName = new Map<string, readonly Run[]>();

function nameAt(row: number): string {
  return CATALOG_ROWS.slice(row, CATALOG_ROWS.indexOf('\t', row));
}

/** The first row that is not before the name. */
function firstRowOf(name: string): number {
  let [low, high] = [0, CATALOG_ROWS.length];
  while (low < high) {
    const { start, end } = lineAt(CATALOG_ROWS, (low + high) >> 1);
    if (nameAt(start) >= name) high = start;
    else low = end + 1;
  }
  return low;
}

export function runsOf(name: string): readonly Run[] {
  const known = runsByName.get(name);
  if (known) return known;
  const runs: Run[] = [];
  for (let start = firstRowOf(name); start < CATALOG_ROWS.length && nameAt(start) === name;) {
    const { end } = lineAt(CATALOG_ROWS, start);
    const [, first = '', last = '', json = ''] = CATALOG_ROWS.slice(start, end).split('\t');
    runs.push({ first: CATALOG_LINES.indexOf(first), last: CATALOG_LINES.indexOf(last), json });
    start = end + 1;
  }
  if (runs.length > 0) runsByName.set(name, runs);
  return runs;
}

/** The names that have a row without this text. */
export function namesWithout(text: string): string[] {
  const rows = CATALOG_ROWS.split('\n').filter((row) => row !== '' && !row.includes(text));
  return [...new Set(rows.map((row) => row.slice(0, row.indexOf('\t'))))];
}

/** The names that have a row with this text in it. */
export function namesWith(text: string): string[] {
  const names = new Set<string>();
  for (let at = CATALOG_ROWS.indexOf(text); at >= 0; at = CATALOG_ROWS.indexOf(text, at + text.length))
    names.add(nameAt(lineStart(CATALOG_ROWS, at)));
  return [...names];
}
