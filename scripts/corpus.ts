// Checks a folder of repositories, and shows what changed since an earlier run. See docs/performance.md.
import { Command } from 'commander';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { groupedBy } from '../server/src/cli/formats/report';
import { printable } from '../server/src/source/printable';
import { digest } from '../server/src/engine/digest';
import { PACKAGE_ROOT } from '../server/src/engine/package';
import type { Range } from '../server/src/source/positions';

/** A finding or a problem, as `--format json` gives it. */
interface Item {
  readonly rule?: string;
  readonly kind?: string;
  readonly path: string;
  readonly cell?: number;
  readonly range?: Range;
  readonly message: string;
}

interface Options {
  readonly select?: string;
  readonly since?: string;
  readonly save?: string;
}

function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

function check(folder: string, select: string | undefined): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder`);
  const values = [
    join(PACKAGE_ROOT, 'dist', 'cli.js'),
    'check',
    '--format',
    'json',
    '--no-cache',
    ...(select ? ['--select', select] : []),
  ];
  const run = spawnSync(process.execPath, values, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (!run.stdout) throw new Error(`sparkcheck gave no report (${run.signal ?? `exit code ${run.status}`})`);
  return run.stdout;
}

function itemsOf(report: string): Item[] {
  const { findings, problems } = JSON.parse(report) as { findings: Item[]; problems: Item[] };
  return [...findings, ...problems];
}

function ruleOf({ rule, kind }: Item): string {
  return rule ?? `(${kind} problem)`;
}

/** Without the message, so that a change of wording is not a change of findings. */
function identityOf(item: Item): string {
  const { path, cell, range } = item;
  return `${path}${cell ? `:cell ${cell}` : ''}${range ? `:${range.start.line}:${range.start.column}` : ''} ${ruleOf(item)}`;
}

function lacking(items: readonly Item[], others: readonly Item[]): Item[] {
  const identities = new Set(others.map(identityOf));
  return items.filter((item) => !identities.has(identityOf(item)));
}

function printCounts(
  title: string,
  keyOf: (item: Item) => string,
  items: Item[],
  added: Item[],
  removed: Item[],
): void {
  const countIn = (list: Item[], key: string): number => list.filter((item) => keyOf(item) === key).length;
  const keys = [...groupedBy([...items, ...removed], keyOf).keys()].map((key) => ({ key, count: countIn(items, key) }));
  console.log(`\n${title}`);
  for (const { key, count } of keys.sort((a, b) => b.count - a.count)) {
    const [more, fewer] = [countIn(added, key), countIn(removed, key)];
    console.log(printable(`${String(count).padStart(6)}  ${key}${more + fewer > 0 ? `  (+${more} -${fewer})` : ''}`));
  }
}

function compare(given: string, { select, since, save }: Options): void {
  const folder = fromCaller(given);
  const lastRun = join(PACKAGE_ROOT, '.cache', 'corpus', `${digest(`${folder} ${select}`)}.json`);
  const earlierRun = since === undefined ? lastRun : fromCaller(since);
  const earlier = since !== undefined || existsSync(lastRun) ? itemsOf(readFileSync(earlierRun, 'utf8')) : undefined;
  const report = check(folder, select);
  const items = itemsOf(report);
  const added = lacking(items, earlier ?? items);
  const removed = lacking(earlier ?? [], items);
  for (const item of added) console.log(printable(`+ ${identityOf(item)}: ${item.message}`));
  for (const item of removed) console.log(printable(`- ${identityOf(item)}: ${item.message}`));
  printCounts('By rule', ruleOf, items, added, removed);
  printCounts('By repository', ({ path }) => path.split('/')[0] ?? path, items, added, removed);
  const change = earlier ? `${added.length} added and ${removed.length} removed` : 'no earlier run to compare with';
  console.log(`\n${items.filter(({ rule }) => rule).length} findings; ${change}.`);
  for (const file of [lastRun, ...(save === undefined ? [] : [fromCaller(save)])]) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, report);
  }
}

new Command('npm run corpus --')
  .argument('<folder>', 'a folder with one repository in each subfolder')
  .option('--select <rules>', 'run exactly these rules or groups')
  .option('--since <file>', 'compare with a saved run, not with the last one')
  .option('--save <file>', 'save this run')
  .action(compare)
  .parseAsync()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
