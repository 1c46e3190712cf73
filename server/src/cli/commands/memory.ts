import { dirname } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../engine/errors';
import { drawMemory } from '../../engine/settings/memory-picture';
import { memoryPlan, shapesMemory } from '../../engine/settings/memory-plan';
import { Workspace } from '../../engine/workspace';
import { withPairs, type Pair } from '../../model/settings/from-pairs';
import type { Scope } from '../../model/settings/settings-model';
import { locate } from '../../source/document';
import { causeOf, SourceError } from '../../source/source-error';
import { nearMissOf } from '../../spark/config/spelling';
import { NEWEST_SPARK, type SparkVersion } from '../../spark/version';
import { existingPath, parseVersion } from '../arguments';
import { printable } from '../../source/printable';
import { emit, EXIT, notice, shown } from '../output';

interface MemoryOptions {
  readonly conf?: readonly Pair[];
  readonly sparkVersion?: SparkVersion;
}

/** The settings of one command, conf or file, and where they start. */
interface Subject {
  readonly place?: string;
  readonly scope?: Scope;
  readonly version: SparkVersion;
}

export function memoryCommand(program: Command): void {
  program
    .command('memory')
    .description("draw an executor's memory, and total the job's cores and memory")
    .argument('[file]', 'a launch script, spark-defaults.conf, properties file or Scala file')
    .option('--conf <key=value>', "a setting, which overrides the file's (repeatable)", parsePair)
    .option('--spark-version <version>', "the Spark release that runs the job (default: the build's)", parseVersion)
    .action(async (file: string | undefined, options: MemoryOptions) => {
      const subjects =
        file === undefined ? [{ version: options.sparkVersion ?? NEWEST_SPARK }] : await subjectsIn(file, options);
      emit(subjects.flatMap((subject) => pictureOf(subject, options.conf ?? []) ?? []).join('\n'));
    });
}

function parsePair(text: string, earlier: readonly Pair[] = []): Pair[] {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (key === undefined || value === undefined)
    throw new UsageError(`Expected key=value after --conf, not ${JSON.stringify(text)}.`);
  const meant = nearMissOf(key)?.key;
  if (meant) throw new UsageError(`Unknown key ${JSON.stringify(key)}. Did you mean "${meant}"?`);
  return [...earlier, { key, value }];
}

async function subjectsIn(file: string, { sparkVersion }: MemoryOptions): Promise<Subject[]> {
  const { path, isFolder } = existingPath(file);
  if (isFolder) throw new UsageError(`${file}: Expected a file, but it is a folder.`);
  const workspace = new Workspace({ folders: [dirname(path)], overrides: { sparkVersion } });
  const analysis = await Promise.resolve()
    .then(() => workspace.analyze(workspace.read(path)))
    .catch((error: unknown) => {
      throw error instanceof SourceError ? new UsageError(`${file}: Cannot read it: ${causeOf(error)}.`) : error;
    });
  const scopes = analysis?.settings?.scopes.filter(({ settings }) => settings[0]?.source !== 'runtime') ?? [];
  if (!analysis || scopes.length === 0)
    throw new UsageError(`${file}: It holds no launch command and no start-up settings of Spark's.`);

  const version = analysis.sparkVersion;
  const sizing = scopes.filter(({ settings }) => settings.some((setting) => shapesMemory(setting, version)));
  return (sizing.length > 0 ? sizing : scopes.slice(0, 1)).map((scope) => {
    const start = scope.launch?.name ?? scope.settings[0]?.key.at;
    return {
      scope,
      version,
      place: shown(path) + (start ? `:${locate(analysis.document, start).range.start.line}` : ''),
    };
  });
}

function pictureOf({ place, scope, version }: Subject, pairs: readonly Pair[]): string | undefined {
  const guards = scope?.settings
    .map((setting) => setting.guards)
    .reduce((a, b) => (b.length < a.length ? b : a), scope.settings[0]?.guards ?? []);
  const plan = memoryPlan({ scope: withPairs(scope, pairs), guards: guards ?? [] }, version);
  if (!('refusal' in plan)) return `${place ? `${printable(place)}\n` : ''}${drawMemory(plan)}\n`;
  notice(`error: ${place ? `${place}: ` : ''}${plan.refusal}`);
  process.exitCode = EXIT.failure;
  return undefined;
}
