import picocolors from 'picocolors';
import type { Finding, Problem } from '../../engine/finding';
import { cellAt, linesOf, withinCell, type Location } from '../../source/document';
import { excerpt, type Excerpt } from './excerpt';
import { asLines, cellSuffix, describePlace, groupedBy, type Place, type Report } from './report';
import { printable } from '../../source/printable';

type Colors = ReturnType<typeof picocolors.createColors>;

const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

/** A finding or one of its related locations. */
interface Mark {
  readonly at: Location;
  readonly label: string;
  readonly underline: string;
  readonly paint: (text: string) => string;
}

/** One line for each finding. */
export function formatConcise(report: Report): string {
  const colors = picocolors.createColors(report.color);
  const findings = report.findings.map(
    (finding) =>
      `${colors.bold(placeText(report, finding))}: ${heading(colors, finding)} ${printable(finding.message)}${cellSuffix(finding)}`,
  );
  return asLines([...findings, ...problemLines(report, colors)]);
}

/** Each finding with its code, its related locations and its fixes. */
export function formatFull(report: Report): string {
  const colors = picocolors.createColors(report.color);
  const findings = report.findings.flatMap((finding) => [...frame(report, colors, finding), '']);
  return asLines([...findings, ...problemLines(report, colors)]);
}

function placeText(report: Report, place: Place): string {
  return printable(describePlace(report, place));
}

function heading(colors: Colors, { severity, rule }: Finding): string {
  return colors.bold(colors[SEVERITY_COLORS[severity]](`${severity}[${rule}]`));
}

function problemLines(report: Report, colors: Colors): string[] {
  const label = ({ kind }: Problem): string =>
    colors.bold(colors[kind === 'syntax' ? 'cyan' : 'red'](`problem[${kind}]`));
  return report.problems.map(
    (problem) =>
      `${colors.bold(placeText(report, problem))}: ${label(problem)} ${printable(problem.message)}${cellSuffix(problem)}`,
  );
}

function frame(report: Report, colors: Colors, finding: Finding): string[] {
  const marks: Mark[] = [
    { at: finding, label: '', underline: '^', paint: colors[SEVERITY_COLORS[finding.severity]] },
    ...finding.related.map((at) => ({ at, label: printable(at.message), underline: '-', paint: colors.blue })),
  ];
  const margin = ' '.repeat(marks.reduce((width, { at }) => Math.max(width, String(at.range.start.line).length), 0));
  const gutter = (label = ''): string => colors.blue(`${label.padStart(margin.length)} |`);
  const lines = [`${heading(colors, finding)}: ${colors.bold(printable(finding.message))}`];

  for (const [first, ...others] of groupedBy(marks, ({ at }) => `${at.cell}:${at.path}`).values()) {
    if (!first) continue;
    const arrow = colors.blue(first.at === finding ? '-->' : ':::');
    lines.push(`${margin}${arrow} ${placeText(report, first.at)}${cellSuffix(first.at)}`, gutter());
    let previous: { line: number; text: string } | undefined;
    for (const { at, label, underline, paint } of [first, ...others].sort((a, b) => a.at.start - b.at.start)) {
      const { line } = at.range.start;
      const code = excerptAt(report, at);
      if (!code) {
        if (label) lines.push(`${gutter(String(line))} ${paint(label)}`);
        continue;
      }
      if (previous && line > previous.line + 1) lines.push(colors.blue('...'));
      if (previous?.line !== line || previous.text !== code.text) lines.push(`${gutter(String(line))} ${code.text}`);
      lines.push(
        `${gutter()} ${' '.repeat(code.markStart)}${paint(`${underline.repeat(code.markWidth)} ${label}`.trimEnd())}`,
      );
      previous = { line, text: code.text };
    }
  }
  for (const { safe, title } of finding.fixes) {
    lines.push(`${margin} ${colors.blue('=')} ${colors.bold(safe ? 'fix' : 'unsafe fix')}: ${printable(title)}`);
  }
  return lines;
}

/** The first line of a location, with its part of the location marked. */
function excerptAt(report: Report, at: Location): Excerpt | undefined {
  const document = report.documentOf(at.path);
  if (!document) return undefined;
  const cell = cellAt(document, at.start);
  const span = withinCell(at, cell);
  const { start, end } = linesOf(document, cell).lineAround(span.start);
  const line = (cell?.embedded?.text ?? document.stored).slice(start, end).trimEnd();
  return excerpt(line, span.start - start, span.end - start);
}
