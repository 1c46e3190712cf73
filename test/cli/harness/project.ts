import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../../server/src/engine/package';

export const CLI = join(PACKAGE_ROOT, 'dist', 'cli.js');

export type Files = Record<string, string | Buffer>;

interface RunOptions {
  input?: string | Buffer;
  env?: NodeJS.ProcessEnv;
  /** Relative to the project. */
  cwd?: string;
  /** Flags for Node itself. */
  node?: string[];
}

let scratch: string | undefined;
process.on('exit', () => scratch && rmSync(scratch, { recursive: true, force: true }));

/** A folder of files, with a cache of its own, in which the bundled command line runs. */
export class Project {
  readonly folder: string;
  readonly cache: string;

  constructor(files: Files = {}) {
    scratch ??= realpathSync(mkdtempSync(join(tmpdir(), 'sparkcheck-test-')));
    const home = mkdtempSync(join(scratch, 'case-'));
    this.folder = join(home, 'project');
    this.cache = join(home, 'cache');
    mkdirSync(this.folder);
    this.write(files);
  }

  get env() {
    const unset = { NO_COLOR: undefined, FORCE_COLOR: undefined, SPARKCHECK_THREADS: undefined };
    return { ...process.env, ...unset, SPARKCHECK_CACHE_DIR: this.cache };
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  bytes(name: string) {
    return readFileSync(this.path(name));
  }

  text(name: string) {
    return this.bytes(name).toString();
  }

  /** The words of the command are separated by spaces, unless given as a list. */
  run(command: string | string[], { input, env, cwd = '.', node = [] }: RunOptions = {}) {
    const words = typeof command === 'string' ? command.split(' ').filter(Boolean) : command;
    const options = { cwd: this.path(cwd), input, env: { ...this.env, ...env }, maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, [...node, CLI, ...words], options);
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }

  /** `check --format json`, with its report parsed. `places` has "path:line rule" for each finding. */
  check(flags = '', options?: RunOptions) {
    const run = this.run(`check --format json ${flags}`, options);
    if (!run.stdout) throw new Error(`No report: ${run.stderr}`);
    const report = JSON.parse(run.stdout) as JsonReport;
    const places = report.findings.map(({ path, range, rule }) => `${path}:${range.start.line} ${rule}`);
    return { ...run, ...report, places };
  }
}

interface Place {
  path: string;
  cell?: number;
  message: string;
  range: Record<'start' | 'end', { line: number; column: number }>;
}

interface JsonReport {
  findings: (Place & { rule: string; severity: string; related: Place[]; fixes: { safe: boolean }[] })[];
  problems: (Place & { kind: string })[];
  summary: { files: number };
}
