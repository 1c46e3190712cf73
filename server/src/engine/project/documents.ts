import { basename } from 'node:path';
import { settingsLanguage } from '../../model/settings/files';
import { formatOf, openDocument, type Document } from '../../source/document';
import { decode } from '../../source/encoding';
import { ifReadable, MEGABYTE, type FileSystem } from '../../source/file-system';
import { SourceError } from '../../source/source-error';
import type { Language } from '../../source/source-file';
import { isWithin } from './paths';

const SCALA_NAME = /\.(?:scala|sc|ipynb|zpln)$/i;
const FIRST_LINE_BYTES = 100;

/** The size above which a file is refused. */
export function sizeLimitOf(path: string): number {
  return (formatOf(path) === 'plain' ? 5 : 50) * MEGABYTE;
}

/** By its name or, when that has no extension, by its first line. */
export function languageOf(path: string, files: FileSystem): Language | undefined {
  if (SCALA_NAME.test(path)) return 'scala';
  if (basename(path).includes('.')) return settingsLanguage(path);
  return settingsLanguage(path, ifReadable(() => files.read(path, FIRST_LINE_BYTES, false))?.toString('latin1'));
}

/** The current content of each file: the editor's if it is open, or else the disk's. */
export class Documents {
  readonly open = new Map<string, Document>();
  private readonly saved = new Map<string, Document>();

  constructor(private readonly files: FileSystem) {}

  /** Throws a `SourceError` for a file that cannot be read. */
  read(path: string): Document {
    const known = this.open.get(path) ?? this.saved.get(path);
    if (known) return known;
    const language = languageOf(path, this.files);
    if (!language)
      throw new SourceError(
        'unreadable',
        'it is not a Scala file, a notebook, a shell script or a Spark settings file',
      );
    const document = openDocument(path, decode(this.files.read(path, sizeLimitOf(path), true)).text, language);
    // A notebook's outputs may be huge, and no other file depends on it.
    if (document.format === 'plain') this.saved.set(path, document);
    return document;
  }

  /** Drops what was read from a file, or from everything under a folder. */
  forget(path: string): void {
    if (this.saved.delete(path)) return;
    for (const saved of this.saved.keys()) if (isWithin(path, saved)) this.saved.delete(saved);
  }
}
