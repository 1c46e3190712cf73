import { pathToFileURL } from 'node:url';
import { isAbsolute, join } from 'node:path';
import type { Finding, FindingFix, Problem } from '../../engine/finding';
import { VERSION } from '../../engine/package';
import { ruleInfo } from '../../engine/rule-list';
import { rulePage } from '../../engine/rule-pages';
import { messageWithCell, pathOf, rangeInFile, type Place, type Report } from './report';
import { printableJson } from '../../source/printable';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note', off: 'note' } as const;
const ROOT = '%SRCROOT%';

export function formatSarif(report: Report): string {
  const rules = [...new Set(report.findings.map((finding) => finding.rule))].sort();
  const invocation = {
    executionSuccessful: report.problems.every((problem) => problem.kind === 'syntax'),
    toolExecutionNotifications: report.problems.map((problem) => notification(report, problem)),
  };
  const run = {
    tool: { driver: { name: 'sparkcheck', version: VERSION, semanticVersion: VERSION, rules: rules.map(descriptor) } },
    invocations: [invocation],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(join(report.cwd, '/')).href } },
    columnKind: 'utf16CodeUnits',
    results: report.findings.map((finding) => result(report, finding, rules.indexOf(finding.rule))),
  };
  return printableJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
}

function descriptor(id: string): object {
  const rule = ruleInfo(id);
  if (!rule) return { id };
  const page = rulePage(id);
  return {
    id,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.summary },
    help: { text: page, markdown: page },
    defaultConfiguration: { enabled: rule.defaultSeverity !== 'off', level: LEVELS[rule.defaultSeverity] },
    properties: { tags: [rule.group] },
  };
}

function result(report: Report, finding: Finding, ruleIndex: number): object {
  // A fix's text is a cell's code, which is not what a JSON notebook stores.
  const fixes = finding.fileRange ? [] : finding.fixes;
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: LEVELS[finding.severity],
    message: message(messageWithCell(finding)),
    locations: [location(report, finding)],
    relatedLocations: finding.related.map((related, index) => ({
      id: index + 1,
      message: message(messageWithCell(related)),
      ...location(report, related),
    })),
    partialFingerprints: { 'sparkcheck/v1': finding.fingerprint },
    fixes: fixes.map((each) => fix(report, finding, each)),
  };
}

function fix(report: Report, finding: Finding, { title, safe, edits }: FindingFix): object {
  const replacements = edits.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } }));
  return {
    description: message(title),
    artifactChanges: [{ artifactLocation: artifact(report, finding), replacements }],
    properties: { safe },
  };
}

function notification(report: Report, problem: Problem): object {
  return {
    level: problem.kind === 'syntax' ? 'note' : 'error',
    message: message(messageWithCell(problem)),
    locations: [location(report, problem)],
    properties: { kind: problem.kind },
  };
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder, as in the Scala `as[Order](0)`. */
function message(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function location(report: Report, place: Place): object {
  return { physicalLocation: { artifactLocation: artifact(report, place), region: region(place) } };
}

function artifact(report: Report, place: Place): object {
  const path = pathOf(report, place);
  // On Windows, a file on another drive has no relative path.
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function region(place: Place): object | undefined {
  const range = rangeInFile(place);
  if (!range) return undefined;
  return {
    startLine: range.start.line,
    startColumn: range.start.column,
    endLine: range.end.line,
    endColumn: range.end.column,
  };
}
