import { cellAt } from '../source/document';
import { fitEdit, type LocatedEdit } from '../source/edits';
import { lineAt } from '../source/lines';
import type { Span } from '../source/span';
import type { Analysis } from './analysis';
import type { Finding } from './finding';
import { commentAt, statementsAround } from './outline';
import { findSuppressions, type Suppression } from './suppressions';

/** Adds a comment above the finding's statement, where it can never fall inside a string or a continued line. */
export function ignoreHereEdit(analysis: Analysis, finding: Finding): LocatedEdit {
  const { text } = analysis.document;
  const startsLine = ({ start }: Span): boolean => text.slice(lineAt(text, start).start, start).trim() === '';
  const around = statementsAround(analysis, finding);
  const statement = around.find(startsLine);
  // For a definition that spans many lines, a comment on the finding's own line is the narrower choice.
  const line = lineAt(text, finding.start);
  const isWide = statement && lineAt(text, statement.start).start < line.start;
  const canTrail =
    analysis.tree && !text.slice(statement?.start ?? line.start, statement?.end ?? line.end).includes('"""');
  const suppressions = findSuppressions(analysis).filter(({ scope }) => scope === 'statement');
  if (canTrail && (isWide || !statement) && !commentAt(analysis, line.end + 1)) {
    const trailing = suppressions.find(({ start }) => line.start <= start && start < line.end);
    return (
      extend(analysis, trailing, finding.rule) ?? insert(analysis, line.end, ` // sparkcheck: ignore[${finding.rule}]`)
    );
  }
  const top = lineAt(text, (statement ?? around.at(-1) ?? finding).start).start;
  const above = suppressions.find(
    (comment) => comment.end < top && text.slice(comment.end, top).trim() === '' && startsLine(comment),
  );
  return extend(analysis, above, finding.rule) ?? insertLine(analysis, top, `ignore[${finding.rule}]`);
}

export function ignoreFileEdit(analysis: Analysis, rule: string): LocatedEdit {
  const { text, cells } = analysis.document;
  const existing = findSuppressions(analysis).find(({ scope }) => scope === 'file');
  const top = cells?.[0]?.start ?? /^#!.*\r?\n/.exec(text)?.[0].length ?? 0;
  return extend(analysis, existing, rule) ?? insertLine(analysis, top, `ignore-file[${rule}]`);
}

function extend(analysis: Analysis, suppression: Suppression | undefined, rule: string): LocatedEdit | undefined {
  const last = suppression?.rules.at(-1);
  return last && insert(analysis, last.end, `, ${rule}`);
}

function insertLine(analysis: Analysis, lineStart: number, directive: string): LocatedEdit {
  const { document } = analysis;
  const start = Math.max(lineStart, cellAt(document, lineStart)?.start ?? 0);
  const indentation = /^[ \t]*/.exec(document.text.slice(start, lineAt(document.text, start).end))?.[0];
  return insert(
    analysis,
    start,
    `${indentation}${document.language === 'scala' ? '//' : '#'} sparkcheck: ${directive}\n`,
  );
}

function insert({ document }: Analysis, offset: number, text: string): LocatedEdit {
  const edit = fitEdit(document, { start: offset, end: offset, text });
  if (!edit) throw new Error(`${document.path} has no Scala cell there`);
  return edit;
}
