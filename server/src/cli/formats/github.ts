import { asLines, detailsOf, entriesOf, pathOf, rangeInFile, type Entry, type Report } from './report';
import { printable, printableLines } from '../../source/printable';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

/** GitHub Actions workflow commands, one a line. */
export function formatGithub(report: Report): string {
  return asLines(entriesOf(report).map((entry) => command(report, entry)));
}

function command(report: Report, entry: Entry): string {
  const range = rangeInFile(entry);
  // GitHub takes columns only for an annotation on one line.
  const columns = range?.start.line === range?.end.line ? range : undefined;
  const properties = Object.entries({
    title: `sparkcheck (${entry.rule})`,
    file: pathOf(report, entry),
    line: range?.start.line,
    endLine: range?.end.line,
    col: columns?.start.column,
    endColumn: columns?.end.column,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${escapeProperty(String(value))}`));
  // The job's log shows the message alone, so it names the place too.
  const place = printable(`${pathOf(report, entry)}${range ? `:${range.start.line}:${range.start.column}` : ''}`);
  const message = printableLines(`${place}: ${detailsOf(report, entry)}`).replace(/[%\n]/g, encodeURIComponent);
  return `::${COMMANDS[entry.severity]} ${properties.join(',')}::${message}`;
}

function escapeProperty(value: string): string {
  return printable(value.replace(/[%\r\n:,]/g, encodeURIComponent));
}
