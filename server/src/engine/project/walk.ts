import ignore, { type Ignore } from 'ignore';
import { basename, dirname, join, sep } from 'node:path';
import { ifReadable, type EntryKind } from '../../source/file-system';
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

interface Child {
  readonly path: string;
  readonly kind: EntryKind;
}

/** What a walk took from a folder, and what that depended on. */
interface Visit {
  readonly entries: ReadonlyMap<string, EntryKind>;
  readonly ignoreFiles: readonly IgnoreFile[];
  readonly children: readonly Child[];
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
  private readonly visits = new Map<string, Visit>();

  constructor(private readonly folders: Folders) {}

  *filesUnder(top: string, { skips, onUnreadable, maxFolders = Infinity }: WalkOptions = {}): Generator<string> {
    // A folder that was asked for by name is searched even when git ignores it.
    const queue = [
      { folder: top, inherited: this.ignoreFilesAbove(top).filter((file) => !isIgnored([file], top, true)) },
    ];
    for (const [index, { folder, inherited }] of queue.entries()) {
      if (index >= maxFolders) return;
      const own = this.ignoreFilesIn(folder);
      const ignoreFiles = own.length === 0 ? inherited : [...inherited, ...own];
      for (const { path, kind } of this.childrenOf(folder, ignoreFiles, onUnreadable)) {
        if (skips?.(path)) continue;
        if (kind === 'folder') queue.push({ folder: path, inherited: ignoreFiles });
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

  /** Remembered, since a run walks once for the files to check and again for each project's index. */
  private childrenOf(
    folder: string,
    ignoreFiles: readonly IgnoreFile[],
    onUnreadable: WalkOptions['onUnreadable'],
  ): readonly Child[] {
    const entries = this.entriesOf(folder, onUnreadable);
    const known = this.visits.get(folder);
    const isSame = known?.entries === entries && known.ignoreFiles.length === ignoreFiles.length;
    if (isSame && known.ignoreFiles.every((file, index) => file === ignoreFiles[index])) return known.children;
    const children: Child[] = [];
    entries.forEach((kind, name) => {
      const path = folder.endsWith(sep) ? folder + name : folder + sep + name;
      const isFolder = kind === 'folder';
      const isWanted = isFolder ? this.mayHoldSources(path, name) : this.isSource(path, name);
      if (isWanted && !isIgnored(ignoreFiles, path, isFolder)) children.push({ path, kind });
    });
    this.visits.set(folder, { entries, ignoreFiles, children });
    return children;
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
  private mayHoldSources(folder: string, name = basename(folder)): boolean {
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
