import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../server/src/engine/package';

/** A whole process to time. */
export interface Job {
  readonly command: readonly [string, ...string[]];
  readonly env?: NodeJS.ProcessEnv;
  /** Runs before each timing, and is not timed. */
  readonly prepare?: () => void;
}

export const CLI = join(PACKAGE_ROOT, 'dist', 'cli.js');
export const AST_GREP_VERSION = '0.51.3';

/** Installs ast-grep under .cache on first use, apart from the product's dependencies. */
export function installedAstGrep(): string {
  const folder = join(PACKAGE_ROOT, '.cache', `ast-grep-${AST_GREP_VERSION}`);
  const program = join(
    folder,
    'node_modules',
    '@ast-grep',
    'cli',
    process.platform === 'win32' ? 'ast-grep.exe' : 'ast-grep',
  );
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ dependencies: { '@ast-grep/cli': AST_GREP_VERSION } }),
    );
    execSync('npm install --prefix . --no-audit --no-fund', { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return program;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

function execute({ command: [program, ...values], env, prepare }: Job): { milliseconds: number; probed: string } {
  prepare?.();
  const start = performance.now();
  const run = spawnSync(program, values, {
    // With extra certificates to load, every Node process starts several times slower, and hides our own start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, ...env },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const milliseconds = performance.now() - start;
  if (run.status !== 0) throw new Error(`${[program, ...values].join(' ')} failed: ${String(run.error ?? run.stderr)}`);
  return { milliseconds, probed: String(run.output[3]) };
}

/** Median milliseconds. The jobs take turns, so that a busy spell slows them all, and the first round is left out. */
export function timeInTurns<Name extends string>(jobs: Record<Name, Job>, rounds: number): Record<Name, number> {
  const timings = Object.entries<Job>(jobs).map(([name, job]) => ({ name, job, times: [] as number[] }));
  for (let round = 0; round <= rounds; round++) {
    for (const { job, times } of timings) times.push(execute(job).milliseconds);
  }
  return Object.fromEntries(timings.map(({ name, times }) => [name, percentile(times.slice(1), 0.5)])) as Record<
    Name,
    number
  >;
}

export function peakMegabytes({ command: [node, ...values], ...job }: Job): number {
  return (
    Number(execute({ ...job, command: [node, '--require', join(__dirname, 'peak-memory.cjs'), ...values] }).probed) /
    1024
  );
}
