import { allRules } from '../rules/registry';
import type { Fix, Related, Report } from '../rules/rule';
import { cellAt, locate, type Document } from '../source/document';
import { fitEdit } from '../source/edits';
import { causeOf } from '../source/source-error';
import { contains, type Span } from '../source/span';
import type { Analysis } from './analysis';
import { applySuppressions, type RuleReport } from './apply-suppressions';
import type { Configuration } from './configuration/configurations';
import {
  compareText,
  type FileResult,
  type Finding,
  type FindingFix,
  type Problem,
  type RelatedLocation,
} from './finding';
import { fingerprinter } from './fingerprints';
import { statementsAround } from './outline';
import { syntaxProblems } from './problems';

/** Finds another file of the project, for a related location in it. */
type DocumentAt = (path: string) => Document | undefined;

export function runRules(analysis: Analysis, configuration: Configuration, documentAt: DocumentAt): FileResult {
  const { document, file, sparkVersion, model, settings, tree } = analysis;
  const problems: Problem[] = syntaxProblems(document, tree);
  const isEnabled = (id: string): boolean => configuration.rules.has(id);
  const reports: RuleReport[] = [];
  const finished = new Set<string>();
  for (const rule of allRules) {
    const options = configuration.rules.get(rule.id)?.options;
    if (!options) continue;
    const report = (made: Report): void => void reports.push({ ...made, rule: rule.id });
    try {
      if (rule.reads === 'code') {
        if (model) rule.check({ file, sparkVersion, options, isEnabled, report, model });
      } else if (settings) rule.check({ file, sparkVersion, options, isEnabled, report, settings });
      finished.add(rule.id);
    } catch (error) {
      problems.push({
        path: document.path,
        kind: 'internal',
        message: `The rule ${rule.id} failed on this file: ${causeOf(error)}`,
      });
    }
  }
  const left = applySuppressions(analysis, reports, (id) => finished.has(id) && !tree?.errors.length);
  return { path: document.path, findings: toFindings(analysis, configuration, left, documentAt), problems };
}

function toFindings(
  analysis: Analysis,
  { rules }: Configuration,
  reports: RuleReport[],
  documentAt: DocumentAt,
): Finding[] {
  const { document } = analysis;
  const fingerprintOf = fingerprinter(analysis);
  const locateRelated = ({ at, message }: Related): RelatedLocation[] => {
    const owner = 'path' in at && at.path !== document.path ? documentAt(at.path) : document;
    return owner ? [{ ...locate(owner, at), message }] : [];
  };
  reports.sort((a, b) => a.at.start - b.at.start || compareText(a.rule, b.rule) || a.at.end - b.at.end);
  return reports.flatMap(({ rule, at, message, related = [], fixes = [] }, index) => {
    const severity = rules.get(rule)?.severity;
    const previous = reports[index - 1];
    const isRepeat = previous?.rule === rule && previous.at.start === at.start && previous.message === message;
    if (!severity || isRepeat) return [];
    return {
      ...locate(document, at),
      rule,
      severity,
      message,
      related: related.flatMap(locateRelated),
      fixes: fixes.flatMap((fix) => (fix && fitFix(analysis, fix)) ?? []),
      fingerprint: fingerprintOf(rule, at),
    };
  });
}

function fitFix(analysis: Analysis, { title, safe, edits }: Fix): FindingFix | undefined {
  const fitted = edits.flatMap((edit) =>
    isInBrokenBody(analysis, edit) ? [] : (fitEdit(analysis.document, edit) ?? []),
  );
  if (fitted.length === 0 || fitted.length < edits.length) return undefined;
  return { title, safe, edits: fitted.sort((a, b) => a.start - b.start || a.end - b.end) };
}

/** Near a syntax error the tree may not mean what the author did, so no fix is made there. */
function isInBrokenBody(analysis: Analysis, edit: Span): boolean {
  const bodyOf = (span: Span): Span | undefined =>
    statementsAround(analysis, span).find(({ kind }) => kind === 'def' || kind === 'class') ??
    cellAt(analysis.document, span.start);
  return (analysis.tree?.errors ?? []).some(
    (error) => contains(error, edit) || contains(edit, error) || bodyOf(error) === bodyOf(edit),
  );
}
