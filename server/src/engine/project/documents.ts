import { basename } from 'node:path';
import { settingsLanguage } from '../../model/settings/files';
import { formatOf, openDocument, type Document } from '../../source/document';
import { decode, isPlainUtf8 } from '../../source/encoding';
import { ifReadable, MEGABYTE, type FileSystem } from '../../source/file-system';
import { SourceError } from '../../source/source-error';
import type { Language } from '../../source/source-file';
import { digest, digestOf, withDigest } from '../digest';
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

interface Loaded {
  readonly language: Language;
  readonly bytes: Buffer;
}

/** The current content of each file: the editor's if it is open, or else the disk's. */
export class Documents {
  readonly open = new Map<string, Document>();
  private readonly saved = new Map<string, Document>();
  private readonly undecoded = new Map<string, Loaded & { readonly digest: string }>();

  constructor(private readonly files: FileSystem) {}

  /** Throws a `SourceError` for a file that cannot be read. */
  read(path: string): Document {
    const known = this.open.get(path) ?? this.saved.get(path);
    if (known) return known;
    const undecoded = this.undecoded.get(path);
    const { language, bytes } = undecoded ?? this.load(path);
    const document = openDocument(path, decode(bytes).text, language);
    if (undecoded) withDigest(document, undecoded.digest);
    this.undecoded.delete(path);
    // A notebook's outputs may be huge, and no other file depends on it.
    if (document.format === 'plain') this.saved.set(path, document);
    return document;
  }

  /** That of `read(path)`, which a file that turns out to be unchanged is spared. */
  digestAt(path: string): string {
    const isUnread = !this.open.has(path) && !this.saved.has(path) && !this.undecoded.has(path);
    if (isUnread && formatOf(path) === 'plain') {
      const { language, bytes } = this.load(path);
      if (isPlainUtf8(bytes)) this.undecoded.set(path, { language, bytes, digest: digest(bytes) });
    }
    return (!this.open.has(path) && this.undecoded.get(path)?.digest) || digestOf(this.read(path));
  }

  /** Drops what was read from a file, or from everything under a folder. */
  forget(path: string): void {
    if (this.saved.delete(path) || this.undecoded.delete(path)) return;
    for (const known of [this.saved, this.undecoded]) {
      for (const file of known.keys()) if (isWithin(path, file)) known.delete(file);
    }
  }

  private load(path: string): Loaded {
    const language = languageOf(path, this.files);
    if (language) return { language, bytes: this.files.read(path, sizeLimitOf(path), true) };
    throw new SourceError('unreadable', 'it is not a Scala file, a notebook, a shell script or a Spark settings file');
  }
}
