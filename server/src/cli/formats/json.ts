import { pathOf, type Place, type Report } from './report';
import { printableJson } from '../../source/printable';

export function formatJson(report: Report): string {
  const placeOf = (place: Place): Place => ({ path: pathOf(report, place), cell: place.cell, range: place.range });
  return printableJson({
    findings: report.findings.map((finding) => ({
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      ...placeOf(finding),
      related: finding.related.map((related) => ({ message: related.message, ...placeOf(related) })),
      fixes: finding.fixes.map(({ title, safe, edits }) => ({
        title,
        safe,
        edits: edits.map(({ cell, range, text }) => ({ cell, range, text })),
      })),
    })),
    problems: report.problems.map((problem) => ({ ...placeOf(problem), kind: problem.kind, message: problem.message })),
    summary: { files: report.files },
  });
}
