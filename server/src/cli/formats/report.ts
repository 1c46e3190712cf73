import type { Finding, Problem } from '../../engine/finding';
import { relativePath } from '../../engine/project/paths';
import { formatOf, type Document } from '../../source/document';
import { remember } from '../../source/memo';
import type { Range } from '../../source/positions';

/** What a run found. Its paths are absolute, and its findings are sorted. */
export interface Report {
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
  /** How many files were checked. */
  readonly files: number;
  readonly cwd: string;
  readonly color: boolean;
  /** The text that a file's findings refer to, for code frames. */
  documentOf(path: string): Document | undefined;
}

/** A finding, a related location, an edit or a problem. */
export interface Place {
  readonly path: string;
  readonly range?: Range;
  readonly cell?: number;
  readonly fileRange?: Range;
}

export function pathOf(report: Report, place: Place): string {
  return relativePath(report.cwd, place.path);
}

/** `src/Job.scala:9:5`. In a JSON notebook, whose lines count from each cell, `etl.ipynb:cell 3:2:5`. */
export function describePlace(report: Report, place: Place): string {
  const { range, cell } = place;
  const inCell = cell !== undefined && isWithinCell(place) ? `:cell ${cell}` : '';
  return `${pathOf(report, place)}${inCell}${range ? `:${range.start.line}:${range.start.column}` : ''}`;
}

/** Names the cell where `describePlace` does not: a Databricks export's lines are the file's own. */
export function cellSuffix(place: Place): string {
  return place.cell === undefined || isWithinCell(place) ? '' : ` (cell ${place.cell})`;
}

/** The range in the file as stored, for tools that know nothing of cells. */
export function rangeInFile(place: Place): Range | undefined {
  return isWithinCell(place) ? place.fileRange : place.range;
}

/** The message for such tools, which has to carry the cell. */
export function messageWithCell(place: Place & { readonly message: string }): string {
  if (place.cell === undefined) return place.message;
  const line = place.range && isWithinCell(place) ? `, line ${place.range.start.line}` : '';
  return `Cell ${place.cell}${line}: ${place.message}`;
}

function isWithinCell(place: Place): boolean {
  return place.cell !== undefined && formatOf(place.path) !== 'plain';
}

/** A problem in the shape of a finding, for formats that have one kind of entry. */
export interface Entry extends Place, Pick<Finding, 'rule' | 'severity' | 'message' | 'related' | 'fingerprint'> {}

/** Findings and then problems, so that a file that could not be checked never looks clean. */
export function entriesOf({ findings, problems }: Report): Entry[] {
  return [...findings, ...problems.map(problemEntry)];
}

export function problemEntry(problem: Problem): Entry {
  const { kind, message, range, cell } = problem;
  return {
    ...problem,
    rule: `${kind}-problem`,
    // A file with a syntax error was still checked, and does not fail the run.
    severity: kind === 'syntax' ? 'info' : 'error',
    related: [],
    fingerprint: JSON.stringify([message, cell, range?.start]),
  };
}

/** An entry's message, and a line for each related location. */
export function detailsOf(report: Report, entry: Entry): string {
  const related = entry.related.map((place) => `${describePlace(report, place)}${cellSuffix(place)}: ${place.message}`);
  return [messageWithCell(entry), ...related].join('\n');
}

export function groupedBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
