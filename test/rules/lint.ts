import { resolve } from 'node:path';
import type { Finding, Problem } from '../../server/src/engine/finding';
import { fixDocument } from '../../server/src/engine/fix';
import { relativePath } from '../../server/src/engine/project/paths';
import { ruleList } from '../../server/src/engine/rule-list';
import { parseSparkVersion } from '../../server/src/spark/version';
import { memoryWorkspace } from '../engine/memory-workspace';
import type { Case } from './case-text';

export type Files = Record<string, string>;

export interface LintOptions {
  /** Rule ids and group names. Without this, the default rules are on. */
  rules?: string[];
  sparkVersion?: string;
  /** By rule id. */
  options?: Record<string, Record<string, number>>;
}

/** A finding, with its file's name in the project and the text that it covers. */
export interface Found extends Finding {
  file: string;
  text: string;
}

const PROJECT = resolve('/project');
const SINGLE_FILE = 'Job.scala';
const DEFAULT_RULES = ruleList.filter((rule) => rule.defaultSeverity !== 'off').map((rule) => rule.id);

export function nameOf(path: string): string {
  return relativePath(PROJECT, path);
}

function projectOf(files: Files, { rules, sparkVersion, options }: LintOptions) {
  const all = options ? { ...files, 'sparkcheck.json': JSON.stringify({ rules: options }) } : files;
  const texts = Object.fromEntries(Object.entries(all).map(([name, text]) => [resolve(PROJECT, name), text]));
  const workspace = memoryWorkspace(texts, { select: rules, sparkVersion: parseSparkVersion(sparkVersion ?? '') });
  return { workspace, paths: [...workspace.discover(PROJECT)].sort() };
}

export async function check(
  files: Files,
  options: LintOptions = {},
): Promise<{ findings: Found[]; problems: Problem[] }> {
  const { workspace, paths } = projectOf(files, options);
  const findings = [];
  const problems = [];
  for (const path of paths) {
    const document = workspace.read(path);
    const result = await workspace.check(document);
    for (const finding of result.findings) {
      findings.push({ ...finding, file: nameOf(path), text: document.text.slice(finding.start, finding.end) });
    }
    problems.push(...result.problems);
  }
  return { findings, problems };
}

/** The findings in some Scala, or in a project of named files. Throws on any problem but a syntax error. */
export async function lint(code: string | Files, options: LintOptions = {}): Promise<Found[]> {
  const { findings, problems } = await check(typeof code === 'string' ? { [SINGLE_FILE]: code } : code, options);
  throwOnFailure(problems);
  return findings;
}

/** The Scala as `--fix` leaves it. */
export async function fixed(code: string, options: LintOptions & { unsafe?: boolean } = {}): Promise<string> {
  return (await fixAll({ [SINGLE_FILE]: code }, options))[SINGLE_FILE];
}

export async function fixAll(
  files: Files,
  { unsafe = false, ...options }: LintOptions & { unsafe?: boolean },
): Promise<Files> {
  const { workspace, paths } = projectOf(files, options);
  const after = { ...files };
  for (const path of paths) {
    const { document, result } = await fixDocument(workspace, workspace.read(path), { unsafe });
    throwOnFailure(result.problems);
    workspace.open(document);
    after[nameOf(path)] = document.stored;
  }
  return after;
}

function throwOnFailure(problems: readonly Problem[]): void {
  const failure = problems.find((problem) => problem.kind !== 'syntax');
  if (failure) throw new Error(`${nameOf(failure.path)}: ${failure.message}`);
}

/** How a case is checked: with its own rules, and for `withDefaults` also those that users have on. */
export function optionsOf(found: Case, withDefaults = found.example !== undefined): LintOptions {
  return {
    rules: [found.rule, ...found.with, ...(withDefaults ? DEFAULT_RULES : [])],
    sparkVersion: found.sparkVersion,
    options: found.options && { [found.rule]: found.options },
  };
}

/** A case's files once its own rules' fixes are made. */
export function fixedFiles(found: Case, { unsafe }: { unsafe: boolean }): Promise<Files> {
  return fixAll(found.files, { ...optionsOf(found, false), unsafe });
}
