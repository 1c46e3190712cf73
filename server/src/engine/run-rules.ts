import { doesSparkWork } from '../model/execution';
import { isWrittenForSparkOne, LAST_SPARK_ONE } from '../model/spark-one';
import { allRules } from '../rules/registry';
import type { CodeContext, Fix, Related, Report, SettingsContext } from '../rules/rule';
import { cellAt, locate, type Document } from '../source/document';
import { fitEdit } from '../source/edits';
import { remember } from '../source/memo';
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

/** Rules differ in shape, which would slow the loop that runs them. */
interface RuleToRun<Context> {
  readonly id: string;
  readonly options: Readonly<Record<string, number>>;
  readonly check: (context: Context) => void;
}

interface RulesToRun {
  readonly onCode: RuleToRun<CodeContext>[];
  readonly onSettings: RuleToRun<SettingsContext>[];
}

const rulesByConfiguration = new WeakMap<Configuration, RulesToRun>();

function rulesToRun(configuration: Configuration): RulesToRun {
  return remember(rulesByConfiguration, configuration, () => {
    const rules: RulesToRun = { onCode: [], onSettings: [] };
    for (const { id, reads, check } of allRules) {
      const options = configuration.rules.get(id)?.options;
      if (options && reads === 'code') rules.onCode.push({ id, options, check });
      if (options && reads === 'settings') rules.onSettings.push({ id, options, check });
    }
    return rules;
  });
}

export function runRules(analysis: Analysis, configuration: Configuration, documentAt: DocumentAt): FileResult {
  const { document, file, sparkVersion, settings, tree } = analysis;
  const model = analysis.model && doesSparkWork(analysis.model) ? analysis.model : undefined;
  // Otherwise a fix might call what the code's own Spark lacks.
  const codeVersion =
    model && configuration.isVersionAssumed && isWrittenForSparkOne(model) ? LAST_SPARK_ONE : sparkVersion;
  const problems: Problem[] = syntaxProblems(document, tree);
  const isEnabled = (id: string): boolean => configuration.rules.has(id);
  const reports: RuleReport[] = [];
  const failed = new Set<string>();
  let running = '';
  const report = (made: Report): void => void reports.push({ rule: running, ...made });
  const run = <Context>({ id, check }: RuleToRun<Context>, context: Context): void => {
    try {
      running = id;
      check(context);
    } catch (error) {
      failed.add(id);
      const message = `The rule ${id} failed on this file: ${causeOf(error)}`;
      problems.push({ path: document.path, kind: 'internal', message });
    }
  };
  const { onCode, onSettings } = rulesToRun(configuration);
  if (model)
    onCode.forEach((rule) =>
      run(rule, { file, sparkVersion: codeVersion, options: rule.options, isEnabled, report, model }),
    );
  if (settings)
    onSettings.forEach((rule) => run(rule, { file, sparkVersion, options: rule.options, isEnabled, report, settings }));
  const ranInFull = (id: string): boolean =>
    [...onCode, ...onSettings].some((rule) => rule.id === id) && !failed.has(id) && !tree?.errors.length;
  const left = applySuppressions(analysis, reports, ranInFull);
  return { path: document.path, findings: toFindings(analysis, configuration, left, documentAt), problems };
}

function toFindings(
  analysis: Analysis,
  { rules }: Configuration,
  reports: RuleReport[],
  documentAt: DocumentAt,
): Finding[] {
  if (reports.length === 0) return [];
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
