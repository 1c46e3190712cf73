import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Workspace } from '../../server/src/engine/workspace';
import { CLI, type Job } from './processes';

export interface SampleFile {
  readonly path: string;
  readonly lines: number;
  readonly usesSpark: boolean;
}

/** A scratch copy of the code to measure on, which the benchmark is free to edit. */
export class Sample {
  readonly folder: string;
  readonly files: readonly SampleFile[];
  private readonly cache: string;
  private readonly fileList: string;

  constructor(original: string, scratch: string, copies = 1) {
    this.folder = join(scratch, 'code');
    this.cache = join(scratch, 'cache');
    this.fileList = join(scratch, 'files.json');
    for (let copy = 1; copy <= copies; copy++) copyWithoutHistory(original, join(this.folder, String(copy)));
    this.files = [...new Workspace({ folders: [this.folder] }).discover(this.folder)]
      .filter((path) => /\.(?:scala|sc)$/.test(path))
      .map((path) => {
        const text = readFileSync(path, 'latin1');
        return {
          path,
          lines: text.split('\n').length - Number(text.endsWith('\n')),
          usesSpark: text.includes('org.apache.spark'),
        };
      });
    if (this.files.length === 0) throw new Error(`${original} holds no Scala files`);
    writeFileSync(this.fileList, JSON.stringify(this.files.map(({ path }) => path)));
  }

  get size(): string {
    const lines = this.files.reduce((sum, file) => sum + file.lines, 0);
    return `${this.files.length.toLocaleString('en-US')} Scala files, ${lines.toLocaleString('en-US')} lines`;
  }

  /** The Spark file whose length is nearest to this many lines. */
  fileOfAbout(lines: number): SampleFile {
    const [file] = this.files
      .filter(({ usesSpark }) => usesSpark)
      .sort((a, b) => Math.abs(a.lines - lines) - Math.abs(b.lines - lines));
    if (!file) throw new Error('The folder holds no Spark code');
    return file;
  }

  bareParse(): Job {
    return { command: [process.execPath, join(__dirname, 'bare-parse.cjs'), this.fileList] };
  }

  astGrep(program: string): Job {
    return {
      command: [program, 'scan', '--rule', join(__dirname, 'ast-grep-rules.yml'), '--json=stream', this.folder],
    };
  }

  /** It starts with no cache, and pays for writing one. */
  coldRun(path = this.folder): Job {
    return { ...this.repeatRun(path), prepare: () => rmSync(this.cache, { recursive: true, force: true }) };
  }

  repeatRun(path = this.folder): Job {
    return {
      command: [process.execPath, CLI, 'check', path, '--format', 'json', '--exit-zero'],
      env: { SPARKCHECK_CACHE_DIR: this.cache },
    };
  }

  runAfterEdit({ path }: SampleFile): Job {
    return { ...this.repeatRun(), prepare: () => appendFileSync(path, '\n// edited\n') };
  }
}

/** An empty `.git` still marks where a repository starts. */
function copyWithoutHistory(from: string, to: string): void {
  cpSync(from, to, {
    recursive: true,
    filter(source, destination) {
      if (basename(source) === '.git') mkdirSync(destination, { recursive: true });
      return basename(source) !== '.git';
    },
  });
}
