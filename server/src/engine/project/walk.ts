import ignore, { type Ignore } from 'ignore';
import { basename, dirname, join, sep } from 'node:path';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import { SourceError } from '../../source/source-error';
import { languageOf } from './documents';
import type { Folders } from './folders';
import { ancestorsOf, isWithin, relativePath } from './paths';

export interface WalkOptions {
  readonly skips?: (path: string) => boolean;
  readonly onUnreadable?: (folder: string, error: SourceError) => void;
  /** Folders nearer the top are read first. */
  readonly maxFolders?: number;
}

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

const TOOL_FOLDERS = new Set([
  '.git',
  '.hg',
  '.svn',
  '.bloop',
  '.bsp',
  '.metals',
  '.scala-build',
  '.ammonite',
  '.gradle',
  '.idea',
  '.history',
  '.ipynb_checkpoints',
  '.venv',
  'node_modules',
]);
const OUTPUT_FOLDERS = new Set(['target', 'build', 'out']);
// Editors' lock files, and the resource forks that macOS leaves in archives.
const SHADOW_FILE = /^\.[#_]/;

/** Finds the files that sparkcheck reads, leaving out build output and whatever git ignores. */
export class Walker {
  private readonly ignoreFiles = new Map<string, IgnoreFile[]>();

  constructor(private readonly folders: Folders) {}

  *filesUnder(top: string, { skips, onUnreadable, maxFolders = Infinity }: WalkOptions = {}): Generator<string> {
    // A folder that was asked for by name is searched even when git ignores it.
    const queue = [
      { folder: top, inherited: this.ignoreFilesAbove(top).filter((file) => !isIgnored([file], top, true)) },
    ];
    for (const [index, { folder, inherited }] of queue.entries()) {
      if (index >= maxFolders) return;
      const ignoreFiles = [...inherited, ...this.ignoreFilesIn(folder)];
      for (const [name, kind] of this.entriesOf(folder, onUnreadable)) {
        const path = folder.endsWith(sep) ? folder + name : folder + sep + name;
        const isFolder = kind === 'folder';
        if (!(isFolder ? this.mayHoldSources(path) : this.isSource(path, name))) continue;
        if (isIgnored(ignoreFiles, path, isFolder) || skips?.(path)) continue;
        if (isFolder) queue.push({ folder: path, inherited: ignoreFiles });
        else if (kind === 'file' || this.leadsToOtherFile(path, top)) yield path;
      }
    }
  }

  /** Whether a walk from `top` would come to this path. */
  reaches(top: string, path: string): boolean {
    const folders = ancestorsOf(dirname(path)).filter((folder) => folder !== top && isWithin(top, folder));
    return (
      isWithin(top, path) &&
      folders.every((folder) => this.mayHoldSources(folder)) &&
      !isIgnored(this.ignoreFilesAbove(path), path, false)
    );
  }

  private entriesOf(folder: string, onUnreadable: WalkOptions['onUnreadable']): ReturnType<Folders['list']> {
    try {
      return this.folders.list(folder);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      onUnreadable?.(folder, error);
      return new Map();
    }
  }

  private isSource(path: string, name: string): boolean {
    return !SHADOW_FILE.test(name) && languageOf(path, this.folders.files) !== undefined;
  }

  /** Under `src`, a folder named `target` is a package. */
  private mayHoldSources(folder: string): boolean {
    const name = basename(folder);
    if (!OUTPUT_FOLDERS.has(name)) return !TOOL_FOLDERS.has(name);
    const parent = dirname(folder);
    const inProject = relativePath(dirname(this.folders.projectOf(parent).folder), parent);
    return inProject.split('/').includes('src') && !this.folders.has(parent, 'src');
  }

  /** Links to folders are never followed, so there are no cycles; a link to a file in the walk would repeat it. */
  private leadsToOtherFile(link: string, top: string): boolean {
    const { files } = this.folders;
    const target = ifReadable(() => files.realPath(link));
    if (target === undefined) return true;
    if (ifReadable(() => files.list(target))) return false;
    const realTop = files.realPath(top);
    const isWalked = isWithin(realTop, target) && this.reaches(top, join(top, relativePath(realTop, target)));
    return !(isWalked && this.isSource(target, basename(target)));
  }

  private ignoreFilesAbove(path: string): IgnoreFile[] {
    const root = this.folders.projectOf(dirname(path)).folder;
    const above = this.folders.has(path, '.git')
      ? []
      : ancestorsOf(path)
          .slice(1)
          .filter((folder) => isWithin(root, folder));
    return above.reverse().flatMap((folder) => this.ignoreFilesIn(folder));
  }

  private ignoreFilesIn(folder: string): IgnoreFile[] {
    return remember(this.ignoreFiles, folder, () => {
      const names = [
        this.folders.has(folder, '.git') && '.git/info/exclude',
        this.folders.has(folder, '.gitignore') && '.gitignore',
      ];
      return names.flatMap((name) => {
        const text = name && ifReadable(() => this.folders.readText(join(folder, name)));
        return text ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
      });
    });
  }
}

/** The nearest file with something to say about the path decides. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = patterns.test(relativePath(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
