import { createHash } from 'node:crypto';
import { entriesOf, messageWithCell, pathOf, rangeInFile, type Entry, type Report } from './report';
import { printableJson } from '../../source/printable';

const SEVERITIES = { error: 'critical', warning: 'major', info: 'info' } as const;

/** A GitLab Code Quality report. */
export function formatGitlab(report: Report): string {
  return printableJson(
    entriesOf(report).map((entry) => {
      const range = rangeInFile(entry);
      return {
        description: messageWithCell(entry),
        check_name: entry.rule,
        fingerprint: projectFingerprint(report, entry),
        severity: SEVERITIES[entry.severity],
        location: { path: pathOf(report, entry), lines: { begin: range?.start.line ?? 1, end: range?.end.line ?? 1 } },
      };
    }),
  );
}

/** GitLab drops entries that share a fingerprint, and a finding's own is unique only within its file. */
function projectFingerprint(report: Report, entry: Entry): string {
  const identity = JSON.stringify([pathOf(report, entry), entry.rule, entry.fingerprint]);
  return createHash('sha256').update(identity).digest('hex').slice(0, 32);
}
