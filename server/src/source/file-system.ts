import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { causeOf, SourceError } from './source-error';

export type EntryKind = 'file' | 'folder' | 'link';

/** What the engine reads. Each method throws a `SourceError` when it cannot answer. */
export interface FileSystem {
  list(folder: string): ReadonlyMap<string, EntryKind>;
  /** At most `length` bytes from the start; or, with `refuseLonger`, the whole of a file no longer than that. */
  read(path: string, length: number, refuseLonger: boolean): Buffer;
  realPath(path: string): string;
}

export const MEGABYTE = 1024 * 1024;

export function tooLarge(limit: number): SourceError {
  return new SourceError('limit', `it is larger than the limit of ${limit / MEGABYTE} MB`);
}

function reading<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SourceError ? error : new SourceError('unreadable', causeOf(error));
  }
}

export const disk: FileSystem = {
  list: (folder) =>
    reading(() => {
      const entries = new Map<string, EntryKind>();
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        if (entry.isFile()) entries.set(entry.name, 'file');
        else if (entry.isDirectory()) entries.set(entry.name, 'folder');
        else if (entry.isSymbolicLink()) entries.set(entry.name, 'link');
      }
      return entries;
    }),

  read: (path, length, refuseLonger) =>
    reading(() => {
      // Opening a named pipe would otherwise wait for a writer.
      const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      try {
        const stats = fstatSync(descriptor);
        if (!stats.isFile()) throw new SourceError('unreadable', 'it is not a regular file');
        if (refuseLonger && stats.size > length) throw tooLarge(length);
        const bytes = Buffer.allocUnsafe(Math.min(stats.size, length));
        let filled = 0;
        for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
          count = readSync(descriptor, bytes, filled, bytes.length - filled, filled);
        }
        return bytes.subarray(0, filled);
      } finally {
        closeSync(descriptor);
      }
    }),

  realPath: (path) => reading(() => realpathSync.native(path)),
};

/** The result of a read, or nothing when the file cannot be read. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
