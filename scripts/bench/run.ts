// Times the built sparkcheck beside its references. See docs/performance.md.
import { Command, Option } from 'commander';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { PACKAGE_ROOT } from '../../server/src/engine/package';
import { longCode, manyFiles, smallFile, typing, wholeRuns, withoutSpark, type Row } from './measures';
import { AST_GREP_VERSION, installedAstGrep } from './processes';
import { Sample } from './sample';

const PARTS = ['runs', 'plain', 'file', 'typing', 'long', 'tenfold'] as const;
const PAGE = join(PACKAGE_ROOT, 'docs', 'performance.md');
const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- \/figures -->)/;

interface Options {
  readonly plain?: readonly string[];
  readonly only: readonly (typeof PARTS)[number][];
  readonly rounds: number;
  readonly write?: boolean;
}

/** npm runs scripts in the package's folder, but a path is meant from where the user stands. */
function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

async function measure(folder: string, { plain = [], only, rounds }: Options, scratch: string): Promise<Row[]> {
  const sample = new Sample(fromCaller(folder), join(scratch, 'spark'));
  const parts = {
    runs: () => wholeRuns(sample, installedAstGrep(), rounds),
    plain: () =>
      plain.flatMap((other, index) =>
        withoutSpark(basename(other), new Sample(fromCaller(other), join(scratch, `plain-${index}`)), rounds),
      ),
    file: () => smallFile(sample, rounds),
    typing: () => typing(sample),
    long: () => longCode(join(scratch, 'long'), rounds),
    tenfold: () => manyFiles(sample, new Sample(sample.folder, join(scratch, 'tenfold'), 10)),
  };
  const rows: Row[] = [];
  for (const part of only) {
    console.error(`Measuring: ${part}`);
    rows.push(...(await parts[part]()));
  }
  return rows;
}

async function bench(folder: string, options: Options): Promise<void> {
  if (!(options.rounds >= 1)) throw new Error('--rounds needs a number from 1 up');
  const scratch = mkdtempSync(join(tmpdir(), 'sparkcheck-bench-'));
  const rows = await measure(folder, options, scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${process.platform}, at a load average of ${loadavg()[1]?.toFixed(1)}`;
  const table = [['Work', 'sparkcheck', 'Reference', 'Ratio', 'Target'], Array<string>(5).fill('---'), ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  const figures = `Measured on ${machine}, with Node ${process.version} and ast-grep ${AST_GREP_VERSION}, in ${options.rounds} rounds.\n\n${table.join('\n')}`;
  const style = { ...(await resolveConfig(PAGE)), parser: 'markdown' };
  console.log(await format(figures, style));
  if (options.write)
    writeFileSync(
      PAGE,
      await format(
        readFileSync(PAGE, 'utf8').replace(FIGURES, () => `\n\n${figures}\n\n`),
        style,
      ),
    );
}

new Command('npm run bench --')
  .argument('<folder>', 'Spark code to measure on; it is copied, never changed')
  .option('--plain <folders...>', 'Scala code that does not use Spark; each folder gets a row')
  .addOption(new Option('--only <parts...>', 'measure only these').choices(PARTS).default(PARTS, 'all'))
  .option('--rounds <count>', 'how many timings each median is taken from', Number, 5)
  .option('--write', 'put the figures into docs/performance.md')
  .action(bench)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
