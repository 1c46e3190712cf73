import { compareText, type FileResult, type Problem } from '../../engine/finding';
import { ifReadable } from '../../source/file-system';
import { encodeLike, rewriteFile } from '../../source/write';
import { formatReport, type Report } from '../formats';
import { emit, EXIT, notice, wantsColor } from '../output';
import { baselineToUpdate, tellOfStaleEntries, writeBaseline } from './baselines';
import { fixFiles } from './fix-files';
import { isForPeople, type CheckOptions } from './options';
import { Progress } from './progress';
import { describeChanges, statistics, summary } from './summary';
import { findTargets, type Targets } from './targets';

/** What is left in the files, and what kept any of them from being fixed. */
interface Outcome {
  readonly results: readonly FileResult[];
  readonly problems: readonly Problem[];
}

/** Runs `sparkcheck check`, and returns its exit code. */
export async function runCheck(paths: readonly string[], options: CheckOptions): Promise<number> {
  const targets = await findTargets(paths, options);
  const baseline = options.writeBaseline === undefined ? undefined : baselineToUpdate(targets, options.writeBaseline);
  let outcome: Outcome = { results: await checkFiles(targets), problems: [] };
  if (options.diff) outcome = await printPatch(targets, outcome.results, options);
  else if (options.fix) outcome = await applyFixes(targets, outcome.results, options);

  if (baseline) {
    writeBaseline(targets, outcome.results, baseline);
    outcome = {
      ...outcome,
      results: outcome.results.map((result) => ({ ...result, findings: [], accepted: result.findings })),
    };
  }
  const report = reportOf(targets, outcome);
  printReport(report, targets, options);
  if (!baseline) tellOfStaleEntries(targets, outcome.results);
  const isSummaryWanted = isForPeople(options) || options.outputFile !== undefined || report.files === 0;
  if (isSummaryWanted && !options.diff) summary(report.files, outcome.results, report.problems).forEach(notice);

  if (report.problems.some(({ kind }) => kind !== 'syntax')) return EXIT.failure;
  return options.exitZero || report.findings.every(({ severity }) => severity === 'info') ? EXIT.clean : EXIT.findings;
}

function checkFiles({ batch, paths }: Targets): Promise<FileResult[]> {
  const progress = new Progress('Checked', paths.length);
  return batch.check(paths, () => progress.advance()).finally(() => progress.clear());
}

async function printPatch(
  { workspace, standardInput }: Targets,
  results: readonly FileResult[],
  options: CheckOptions,
): Promise<Outcome> {
  const { patchOf, patchToRead } = await import('./patch');
  const color = options.outputFile === undefined && wantsColor(process.stdout);
  const isRead = color || (options.outputFile === undefined && process.stdout.isTTY);
  const patches: Buffer[] = [];
  const { changes, problems } = await fixFiles(
    workspace,
    results,
    { unsafe: options.unsafeFixes === true },
    (change) => {
      patches.push(isRead ? Buffer.from(patchToRead(change, color)) : patchOf(change, standardInput));
    },
  );
  emit(Buffer.concat(patches), options.outputFile);
  notice(describeChanges('Would fix', changes));
  return { results, problems };
}

async function applyFixes(targets: Targets, results: readonly FileResult[], options: CheckOptions): Promise<Outcome> {
  const { workspace, standardInput } = targets;
  let output = standardInput;
  const { changes, problems } = await fixFiles(
    workspace,
    results,
    { unsafe: options.unsafeFixes === true },
    ({ before, after }) => {
      if (standardInput) output = encodeLike(standardInput, after.stored);
      else rewriteFile(before.path, before.stored, after.stored);
    },
  );
  if (output) emit(output);
  if (changes.length === 0) return { results, problems };
  notice(describeChanges('Fixed', changes));
  // A fixed helper may change what is found in the files that call it.
  return { results: await checkFiles(targets), problems };
}

function reportOf({ workspace, failures }: Targets, { results, problems }: Outcome): Report {
  const wasChecked = (result: FileResult): boolean =>
    !result.problems.some(({ kind }) => kind === 'unreadable' || kind === 'limit');
  return {
    findings: results.flatMap(({ findings }) => findings),
    problems: [...[...failures, ...results].flatMap((result) => result.problems), ...problems].sort((a, b) =>
      compareText(a.path, b.path),
    ),
    files: results.filter(wasChecked).length,
    cwd: process.cwd(),
    color: false,
    documentOf: (path) => ifReadable(() => workspace.read(path)),
  };
}

function printReport(report: Report, { standardInput }: Targets, options: CheckOptions): void {
  const problemsOnly = (): string => formatReport('concise', { ...report, findings: [] });
  if (options.diff) return void process.stderr.write(problemsOnly());
  // Fixed code from standard input takes standard output for itself.
  const stream = options.fix && standardInput ? process.stderr : process.stdout;
  const color = options.outputFile === undefined && wantsColor(stream);
  const isCounted = options.statistics && isForPeople(options);
  const text = isCounted
    ? statistics(report.findings) + problemsOnly()
    : formatReport(options.format, { ...report, color });
  if (options.outputFile === undefined) stream.write(text);
  else emit(text, options.outputFile);
  if (options.statistics && !isCounted) process.stderr.write(statistics(report.findings));
}
