import { compareText, type FileResult, type Finding, type Problem } from '../../engine/finding';
import { chosenFix } from '../../engine/fix';
import { asLines, groupedBy } from '../formats/report';
import { counted } from '../output';
import type { Change } from './fix-files';

function countFixable(findings: readonly Finding[], unsafe: boolean): number {
  return findings.filter((finding) => chosenFix(finding, { unsafe })).length;
}

/** A line for each rule, commonest first. */
export function statistics(findings: readonly Finding[]): string {
  const rules = [...groupedBy(findings, ({ rule }) => rule)].sort(
    ([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b),
  );
  const countWidth = String(rules[0]?.[1].length).length;
  const ruleWidth = Math.max(...rules.map(([rule]) => rule.length));
  return asLines(
    rules.map(([rule, own]) => {
      const safe = countFixable(own, false);
      const unsafe = countFixable(own, true) - safe;
      const fixes = [
        safe > 0 && counted(safe, 'safe fix', 'safe fixes'),
        unsafe > 0 && counted(unsafe, 'unsafe fix', 'unsafe fixes'),
      ];
      return `${String(own.length).padStart(countWidth)}  ${rule.padEnd(ruleWidth)}  ${fixes.filter(Boolean).join(', ')}`.trimEnd();
    }),
  );
}

export function describeChanges(verb: string, changes: readonly Change[]): string {
  const fixed = changes.reduce((sum, change) => sum + change.fixed, 0);
  return `${verb} ${counted(fixed, 'finding')} in ${counted(changes.length, 'file')}.`;
}

/** What was found, and what to do next. */
export function summary(files: number, results: readonly FileResult[], problems: readonly Problem[]): string[] {
  const findings = results.flatMap((result) => result.findings);
  const bySeverity = Object.entries({ error: 'error', warning: 'warning', info: 'note' }).flatMap(
    ([severity, noun]) => {
      const count = findings.filter((finding) => finding.severity === severity).length;
      return count > 0 ? counted(count, noun) : [];
    },
  );
  const accepted = results.reduce((sum, result) => sum + (result.accepted?.length ?? 0), 0);
  const failed = new Set(problems.filter(({ kind }) => kind !== 'syntax').map(({ path }) => path)).size;
  const safe = countFixable(findings, false);
  const unsafe = countFixable(findings, true) - safe;
  const fixes = [
    safe > 0 && `${safe} with --fix`,
    unsafe > 0 && `${unsafe}${safe > 0 ? ' more' : ''} with --fix --unsafe-fixes`,
  ].filter(Boolean);
  const parts = [
    bySeverity.join(', ') || 'no findings',
    accepted > 0 && `${accepted} accepted by the baseline`,
    failed > 0 && `problems with ${counted(failed, 'path')}`,
  ];
  return [
    files + failed === 0
      ? 'No files to check were found.'
      : `Checked ${counted(files, 'file')}: ${parts.filter(Boolean).join('; ')}.`,
    ...(fixes.length > 0 ? [`Fix ${fixes.join(', and ')}.`] : []),
  ];
}
