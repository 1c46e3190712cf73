import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver';
import type { FileResult, Finding, Problem } from '../engine/finding';
import { rulePagePath } from '../engine/rule-pages';
import type { Part } from './open-file';
import type { OpenFiles } from './open-files';
import { SOURCE } from './protocol';
import { toUri } from './uris';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The diagnostics of one open part of a file, or with no part, of the whole closed file. */
export function toDiagnostics(files: OpenFiles, result: FileResult | undefined, part?: Part): Diagnostic[] {
  if (!result) return [];
  const findings = result.findings.filter((finding) => !part || part.holds(finding));
  const failures = !part || part === part.file.mainPart ? failuresIn(result) : [];
  return [...findings.map((finding) => toDiagnostic(files, finding)), ...failures.map(failureDiagnostic)];
}

export function toDiagnostic(files: OpenFiles, finding: Finding): Diagnostic {
  return {
    range: files.editorLocation(finding).range,
    severity: SEVERITIES[finding.severity],
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: toUri(rulePagePath(finding.rule)) },
    message: finding.message,
    relatedInformation: finding.related.map((related) => ({
      location: files.editorLocation(related),
      message: related.message,
    })),
  };
}

/** Syntax errors are left out: half-typed code is normal in an editor, and they are the compiler's to report. */
export function failuresIn(result: FileResult): Problem[] {
  return result.problems.filter(({ kind }) => kind !== 'syntax');
}

function failureDiagnostic({ message }: Problem): Diagnostic {
  return { range: Range.create(0, 0, 0, 0), severity: DiagnosticSeverity.Warning, source: SOURCE, message };
}
