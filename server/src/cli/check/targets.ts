import { Batch } from '../../engine/batch/batch';
import { UsageError } from '../../engine/errors';
import { compareText, type FileResult } from '../../engine/finding';
import { failedResult } from '../../engine/problems';
import { languageOf, sizeLimitOf } from '../../engine/project/documents';
import { Workspace } from '../../engine/workspace';
import { openDocument } from '../../source/document';
import { decode } from '../../source/encoding';
import { disk, tooLarge } from '../../source/file-system';
import { existingPath } from '../arguments';
import { overridesOf, type CheckOptions } from './options';

/** What a run is to check. */
export interface Targets {
  readonly workspace: Workspace;
  readonly batch: Batch;
  /** The files and folders that were named. */
  readonly named: readonly string[];
  /** Sorted. */
  readonly paths: readonly string[];
  /** Folders, or standard input, that could not be read. */
  readonly failures: readonly FileResult[];
  readonly standardInput?: Buffer;
}

export async function findTargets(given: readonly string[], options: CheckOptions): Promise<Targets> {
  const { stdinFilename } = options;
  if (stdinFilename === undefined) {
    if (given.includes('-'))
      throw new UsageError('Reading standard input needs --stdin-filename, such as --stdin-filename src/Job.scala.');
    return findFiles(given.length > 0 ? given : ['.'], options);
  }
  if (given.some((path) => path !== '-'))
    throw new UsageError('--stdin-filename reads standard input, and takes no other path than "-".');
  return readStandardInput(stdinFilename, options);
}

function findFiles(given: readonly string[], options: CheckOptions): Targets {
  const named = given.map(existingPath);
  const setup = {
    folders: named.filter(({ isFolder }) => isFolder).map(({ path }) => path),
    overrides: overridesOf(options),
  };
  const workspace = new Workspace(setup);
  const failures: FileResult[] = [];
  const paths = named.flatMap(({ path, isFolder }) => {
    if (isFolder) return [...workspace.discover(path, (folder, error) => failures.push(failedResult(folder, error)))];
    return workspace.configuration.isExcluded(path) ? [] : [path];
  });
  return {
    workspace,
    batch: new Batch(workspace, setup, options.cache),
    named: named.map(({ path }) => path),
    paths: [...new Set(paths)].sort(compareText),
    failures,
  };
}

async function readStandardInput(path: string, options: CheckOptions): Promise<Targets> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    chunks.push(chunk);
    if (size > sizeLimitOf(path)) break;
  }
  const standardInput = Buffer.concat(chunks);
  const setup = { folders: [], overrides: overridesOf(options) };
  const workspace = new Workspace(setup);
  const targets = { workspace, batch: new Batch(workspace, setup, false), named: [path] };
  try {
    if (size > sizeLimitOf(path)) throw tooLarge(sizeLimitOf(path));
    const language = languageOf(path, { ...disk, read: (_, length) => standardInput.subarray(0, length) });
    workspace.open(openDocument(path, decode(standardInput).text, language));
    return { ...targets, paths: [path], failures: [], standardInput };
  } catch (error) {
    return { ...targets, paths: [], failures: [failedResult(path, error)] };
  }
}
