import { dirname, isAbsolute } from 'node:path';
import { formatOf } from '../../source/document';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import { digest } from '../digest';
import type { Documents } from './documents';
import type { Folders, ProjectRoot } from './folders';
import { isWithin } from './paths';
import { ProjectIndex } from './project-index';
import type { Walker } from './walk';

const SLICE_MILLISECONDS = 10;

/** The index of each project that a file has asked about. */
export class Projects {
  private readonly indexes = new Map<string, ProjectIndex>();
  private readonly empty: ProjectIndex;
  /** A file asks many questions in a row. */
  private latest: { readonly path: string; readonly index: ProjectIndex } | undefined;

  constructor(
    private readonly folders: Folders,
    private readonly walker: Walker,
    private readonly documents: Documents,
    private readonly onIndexed?: () => void,
  ) {
    this.empty = new ProjectIndex(documents, undefined);
  }

  /** Complete, unless the file is open in an editor, which must not wait for the rest of its project. */
  indexFor(path: string): ProjectIndex {
    if (this.latest?.path !== path) this.latest = { path, index: this.indexHolding(path) };
    const { index } = this.latest;
    if (!this.onIndexed || !this.documents.open.has(path)) index.advance();
    return index;
  }

  /** Of every file that the project's index would hold. Far cheaper than the index. */
  digestFor(path: string): string {
    const { folder, maxFolders } = this.folders.projectOf(dirname(path));
    const parts: string[] = [];
    for (const file of this.walker.filesUnder(folder, { maxFolders })) {
      const content = formatOf(file) === 'plain' ? ifReadable(() => this.documents.digestAt(file)) : undefined;
      if (content) parts.push(file, content);
    }
    return digest(parts.join('\0'));
  }

  /** Follows a change to a file, or to a whole folder. */
  refresh(path: string, isFolder = false): void {
    for (const [root, index] of this.indexes) {
      if (!isWithin(root, path)) continue;
      const added = !this.walker.reaches(root, path) ? [] : isFolder ? this.walker.filesUnder(path) : [path];
      for (const file of new Set([...index.pathsWithin(path), ...added])) index.refresh(file);
    }
  }

  private indexHolding(path: string): ProjectIndex {
    if (!isAbsolute(path)) return this.empty;
    const root = this.folders.projectOf(dirname(path));
    return remember(this.indexes, root.folder, () => this.start(root));
  }

  private start({ folder, maxFolders }: ProjectRoot): ProjectIndex {
    const index = new ProjectIndex(this.documents, this.walker.filesUnder(folder, { maxFolders }));
    const carryOn = (): void => {
      index.advance(SLICE_MILLISECONDS);
      if (index.isComplete) this.onIndexed?.();
      else setImmediate(carryOn);
    };
    if (this.onIndexed) {
      index.advance(SLICE_MILLISECONDS);
      if (!index.isComplete) setImmediate(carryOn);
    }
    return index;
  }
}
