import { existsSync, statSync } from 'node:fs';
import { Baseline } from '../../engine/baseline';
import { ConfigError } from '../../engine/errors';
import type { FileResult } from '../../engine/finding';
import { isWithin } from '../../engine/project/paths';
import { RULE_IDS } from '../../engine/rule-list';
import { remember } from '../../source/memo';
import { counted, emit, notice, shown } from '../output';
import type { Targets } from './targets';

/** The baseline to write into. An existing one keeps its entries for the files and rules that this run leaves out. */
export function baselineToUpdate({ workspace }: Targets, path: string): Baseline {
  if (!existsSync(path) || statSync(path).size === 0) return new Baseline(path);
  try {
    return workspace.configuration.baselineAt(path);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new ConfigError(
      path,
      `${error.message} To write a new baseline in its place, delete it first.`,
      error.position,
    );
  }
}

export function writeBaseline(targets: Targets, results: readonly FileResult[], baseline: Baseline): void {
  for (const [result, didRun] of judged(targets, results, baseline)) baseline.record(result, didRun);
  emit(baseline.serialize(), baseline.path);
  const count = results.reduce((sum, { findings }) => sum + findings.length, 0);
  notice(`Accepted ${counted(count, 'finding')} in ${shown(baseline.path)}.`);
}

export function tellOfStaleEntries(targets: Targets, results: readonly FileResult[]): void {
  const byBaseline = new Map<Baseline, FileResult[]>();
  for (const result of results) {
    const baseline = targets.workspace.configuration.baselineFor(result.path);
    if (baseline) remember(byBaseline, baseline, () => []).push({ ...result, findings: result.accepted ?? [] });
  }
  for (const [baseline, own] of byBaseline) {
    const stale = judged(targets, own, baseline).reduce(
      (sum, [result, didRun]) => sum + baseline.countStale(result, didRun),
      0,
    );
    if (stale === 0) continue;
    const file = shown(baseline.path);
    notice(
      `${file} has ${counted(stale, 'stale entry', 'stale entries')}, for findings that are gone. --write-baseline ${file} drops them.`,
    );
  }
}

/** Each file that this run can speak for, deleted ones included, and the rules whose findings in it are all known. */
function judged(
  { workspace, named }: Targets,
  results: readonly FileResult[],
  baseline: Baseline,
): [FileResult, (rule: string) => boolean][] {
  const deleted = baseline.paths.filter((path) => named.some((top) => isWithin(top, path)) && !existsSync(path));
  return [
    ...deleted.map((path): [FileResult, () => boolean] => [{ path, findings: [], problems: [] }, () => true]),
    ...results.map((result): [FileResult, (rule: string) => boolean] => {
      const { rules } = workspace.configuration.configurationFor(result.path);
      const isWhole = result.problems.every(({ kind }) => kind === 'syntax');
      return [result, (rule) => isWhole && (rules.has(rule) || !RULE_IDS.includes(rule))];
    }),
  ];
}
