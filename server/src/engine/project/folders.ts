import { homedir, tmpdir } from 'node:os';
import { basename, dirname } from 'node:path';
import { BUILD_FILE_NAMES } from '../../model/settings/build-version';
import { decode } from '../../source/encoding';
import { ifReadable, MEGABYTE, type EntryKind, type FileSystem } from '../../source/file-system';
import { remember } from '../../source/memo';
import { CONFIG_FILE_NAME } from '../configuration/schema';
import { ancestorsOf, isWithin } from './paths';

export interface ProjectRoot {
  readonly folder: string;
  /** When nothing marks it as a project it may be any folder at all, and is searched only so far. */
  readonly maxFolders?: number;
}

/** At or above a folder: the nearest repository, or else the outermost build. */
interface Marks {
  readonly repository?: string;
  readonly build?: string;
}

export const PROJECT_MARKERS = [
  ...BUILD_FILE_NAMES,
  'settings.gradle',
  'settings.gradle.kts',
  'build.sc',
  'build.mill',
  'project.scala',
  CONFIG_FILE_NAME,
];
const MAX_GUESSED_FOLDERS = 500;
const MAX_SUPPORT_FILE_BYTES = 50 * MEGABYTE;
const NO_ENTRIES: ReadonlyMap<string, EntryKind> = new Map();

/** A remembered view of the folders on disk, and of which project each belongs to. */
export class Folders {
  private readonly listings = new Map<string, ReadonlyMap<string, EntryKind>>();
  private readonly roots = new Map<string, ProjectRoot>();
  private readonly marks = new Map<string, Marks>();
  private readonly neverProjects = [homedir(), tmpdir()];

  constructor(
    readonly files: FileSystem,
    /** The folders that the user opened or named. */
    private readonly opened: readonly string[],
  ) {}

  get home(): string {
    return this.opened[0] ?? process.cwd();
  }

  /** Throws a `SourceError` for a folder that cannot be read. */
  list(folder: string): ReadonlyMap<string, EntryKind> {
    return remember(this.listings, folder, () => this.files.list(folder));
  }

  entries(folder: string): ReadonlyMap<string, EntryKind> {
    return this.listings.get(folder) ?? ifReadable(() => this.list(folder)) ?? NO_ENTRIES;
  }

  has(folder: string, name: string): boolean {
    return this.entries(folder).has(name);
  }

  readText(path: string): string {
    return decode(this.files.read(path, MAX_SUPPORT_FILE_BYTES, true)).text;
  }

  /** Drops what is known of a path that was created, changed or deleted. */
  forget(path: string): void {
    for (const folder of this.listings.keys()) {
      if (isWithin(folder, path) || isWithin(path, folder)) this.listings.delete(folder);
    }
  }

  /** The repository; or else the outermost build, the opened folder, or the folder above `src`. */
  projectOf(folder: string): ProjectRoot {
    return remember(this.roots, folder, () => {
      const { repository, build } = this.marksAt(folder);
      const marked = repository ?? build;
      if (marked !== undefined) return { folder: marked };
      const candidates = ancestorsOf(folder).filter((path) => this.mayBeProject(path));
      const opened = ancestorsOf(folder).findLast((path) => this.opened.includes(path));
      const sources = candidates.find((path) => basename(path) === 'src');
      const guesses = [process.cwd(), ...(sources === undefined ? [] : [dirname(sources)])];
      const guess = candidates.findLast((path) => guesses.includes(path) && isWithin(path, opened ?? folder));
      const root = guess ?? opened ?? folder;
      if (root === opened) return { folder: root };
      return { folder: root, maxFolders: candidates.includes(root) ? MAX_GUESSED_FOLDERS : 1 };
    });
  }

  private mayBeProject(folder: string): boolean {
    return folder !== dirname(folder) && !this.neverProjects.includes(folder);
  }

  private marksAt(folder: string): Marks {
    return remember(this.marks, folder, () => {
      const above = folder === dirname(folder) ? {} : this.marksAt(dirname(folder));
      if (!this.mayBeProject(folder)) return above;
      if (this.has(folder, '.git')) return { repository: folder };
      const isMarked = (above.repository ?? above.build) !== undefined;
      return isMarked || !PROJECT_MARKERS.some((name) => this.has(folder, name)) ? above : { build: folder };
    });
  }
}
