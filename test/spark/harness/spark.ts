import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { archiveFlags, makeArchive } from './archive';
import { cacheDirectory, hashOf, requireTool } from './class-path';
import { Jvm, jvmSources, quickStartFlags } from './jvm';
import { isNarrowRun, isSelected, selectedTargets } from './selection';
import { classPathOf, type Target } from './targets';
import { unitOf, type Sources, type Unit } from './unit';

interface CompileError {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface Program {
  /** The name that errors give. */
  readonly file: string;
  readonly text: string;
  readonly input?: unknown;
}

interface Installation {
  /** Spark's jars and the compiled `jvm` folder. */
  readonly classPath: readonly string[];
  /** Holds one folder of classes for each unit that compiled. */
  readonly units: string;
  readonly flags: readonly string[];
}

/** Bounds the compiler's memory, and how much one error makes it compile again. */
const BATCH_SIZE = 400;

/** Another run may have put the same classes there first. */
function publish(from: string, to: string): void {
  fs.mkdirSync(from, { recursive: true });
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (!fs.existsSync(to)) throw error;
    fs.rmSync(from, { recursive: true });
  }
}

async function install(target: Target): Promise<Installation> {
  requireTool('java');
  const jars = await classPathOf(target);
  const files = fs.readdirSync(jvmSources).filter((name) => name.endsWith('.scala'));
  const paths = files.map((name) => path.join(jvmSources, name));
  const hash = hashOf(...jars, ...paths.map((file) => fs.readFileSync(file, 'utf8')));
  const home = path.join(cacheDirectory, 'classes', `${target.spark}-${hash}`);
  const [harness, units] = [path.join(home, 'harness'), path.join(home, 'units')];
  fs.mkdirSync(units, { recursive: true });
  if (!fs.existsSync(harness)) {
    const output = fs.mkdtempSync(path.join(home, 'output-'));
    const scalac = ['-cp', jars.join(path.delimiter), 'scala.tools.nsc.Main', '-usejavacp', '-nowarn', '-d', output];
    await promisify(execFile)('java', [...quickStartFlags, ...archiveFlags(jars), ...scalac, ...paths]).catch(
      (error) => {
        throw new Error(`The harness does not compile on Spark ${target.spark}:\n${error.stdout}${error.stderr}`);
      },
    );
    publish(output, harness);
  }
  if (isNarrowRun) await makeArchive(jars, harness);
  return { classPath: [...jars, harness], units, flags: archiveFlags(jars) };
}

/** One Spark version. Its JVM starts when something first needs it, and again if it has ended. */
export class Spark {
  private installation?: Promise<Installation>;
  private jvm?: Jvm;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly target: Target) {}

  get version(): string {
    return this.target.spark;
  }

  /** Compiles in batches whatever has not compiled before. Gives each program's errors. */
  compile(programs: readonly Sources[]): Promise<string[][]> {
    const units = programs.map(unitOf);
    if (units.length === 0) return Promise.resolve([]);
    return this.inTurn(async (installation) => {
      const errors: CompileError[] = [];
      for (let start = 0; start < units.length; start += BATCH_SIZE) {
        errors.push(...(await this.compileUnits(units.slice(start, start + BATCH_SIZE), installation)));
      }
      return units.map((unit) => errorsIn(unit, errors).map((error) => explain(error, unit)));
    });
  }

  /** Runs the source's `object Main extends sparkcheck.Program`, and gives what it returns. */
  async run<T>(source: string, input?: unknown, file = 'Main.scala'): Promise<T> {
    const sources = { [file]: source };
    const errors = (await this.compile([sources])).flat();
    if (errors.length > 0) throw new Error(`It does not compile on Spark ${this.version}:\n${errors.join('\n')}`);
    const main = `${unitOf(sources).packageName}.Main`;
    return this.inTurn((installation) => this.request<T>(installation, { command: 'run', main, input }));
  }

  /** Compiles the sources together and starts running them, one after another. */
  runAll<T>(programs: readonly Program[]): Promise<T>[] {
    const compiled = this.compile(programs.map(({ file, text }) => ({ [file]: text })));
    return programs.map(({ file, text, input }) => started(compiled.then(() => this.run<T>(text, input, file))));
  }

  async stop(): Promise<void> {
    this.installation = started(Promise.reject(new Error('The suite has ended.')));
    await this.jvm?.stop();
  }

  private inTurn<T>(work: (installation: Installation) => Promise<T>): Promise<T> {
    const result = this.queue.then(() => (this.installation ??= install(this.target))).then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private request<T>({ classPath, units, flags }: Installation, request: object): Promise<T> {
    if (!this.jvm?.isRunning) this.jvm = new Jvm([...classPath, units], flags);
    return this.jvm.request<T>(request);
  }

  /** scalac stops after the first phase with an error, so the units without one go round again. */
  private async compileUnits(units: readonly Unit[], installation: Installation): Promise<CompileError[]> {
    const homeOf = (unit: Unit): string => path.join(installation.units, unit.packageName);
    const pending = units.filter((unit) => !fs.existsSync(homeOf(unit)));
    if (pending.length === 0) return [];

    const output = fs.mkdtempSync(path.join(installation.units, '..', 'output-'));
    const sources = Object.assign({}, ...pending.map((unit) => unit.sources));
    const classPath = installation.classPath.join(path.delimiter);
    const errors = await this.request<CompileError[]>(installation, { command: 'compile', sources, classPath, output });
    if (errors.length === 0) for (const unit of pending) publish(path.join(output, unit.packageName), homeOf(unit));
    fs.rmSync(output, { recursive: true });
    if (errors.length === 0) return [];

    const rest = pending.filter((unit) => errorsIn(unit, errors).length === 0);
    if (rest.length === pending.length) throw new Error(errors.map((error) => error.message).join('\n'));
    return [...errors, ...(await this.compileUnits(rest, installation))];
  }
}

function errorsIn(unit: Unit, errors: readonly CompileError[]): CompileError[] {
  return errors.filter((error) => error.file in unit.sources);
}

function explain({ file, line, message }: CompileError, unit: Unit): string {
  const code = unit.sources[file]?.split('\n')[line - 1]?.trim().slice(0, 200);
  return `${file}:${line}: ${message}\n    ${code}`.replaceAll(new RegExp(`${unit.packageName}[./]`, 'g'), '');
}

/** For work begun before the test that awaits it: a failure waits for that test. */
export function started<T>(work: Promise<T>): Promise<T> {
  work.catch(() => undefined);
  return work;
}

/** Begins work before any test runs. Mocha takes tests one at a time, but this way all the JVMs are busy at once. */
export function ahead<T>(begin: () => T): () => T {
  let work: T;
  before(() => {
    work = begin();
  });
  return () => work;
}

export const sparks: readonly Spark[] = selectedTargets.map((target) => new Spark(target));

/** Declares the same tests for each Spark version. `topic` is the name that selects them in `RULES` or `PARTS`. */
export function describeOnSpark(title: string, topic: string, body: (spark: Spark) => void): void {
  if (!isSelected(topic)) return;
  for (const spark of sparks) describe(`${title} on Spark ${spark.version}`, () => body(spark));
}
