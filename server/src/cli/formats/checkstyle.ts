import { entriesOf, groupedBy, messageWithCell, pathOf, rangeInFile, type Entry, type Report } from './report';
import { element, xmlDocument } from '../../engine/xml';

export function formatCheckstyle(report: Report): string {
  const files = [...groupedBy(entriesOf(report), (entry) => pathOf(report, entry))];
  const content = files.flatMap(([name, entries]) => element('file', { name }, entries.flatMap(error)));
  return xmlDocument(element('checkstyle', { version: '4.3' }, content));
}

function error(entry: Entry): string[] {
  const start = rangeInFile(entry)?.start;
  return element('error', {
    line: start?.line ?? 1,
    column: start?.column,
    severity: entry.severity,
    message: messageWithCell(entry),
    source: `sparkcheck.${entry.rule}`,
  });
}
