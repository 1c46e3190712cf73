import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decode, encode } from './encoding';
import { causeOf, SourceError } from './source-error';

/**
 * Replaces a file in one step, so that a crash or a full disk leaves the old content whole. A symbolic link stays a
 * link, and the file keeps its mode and owner. `beforeReplacing` may throw to call the write off.
 */
export function writeAtomically(path: string, content: Buffer | string, beforeReplacing?: () => void): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, can be written to but not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    if (existing) accessSync(target, constants.W_OK);
    if (existing && (existing.mode & 0o222) === 0) throw new Error('it is read-only');
    const name = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.tmp`);
    const descriptor = openSync(name, 'wx', existing?.mode);
    temporary = name;
    try {
      writeFileSync(descriptor, content);
      const created = fstatSync(descriptor);
      if (existing && (created.uid !== existing.uid || created.gid !== existing.gid)) {
        fchownSync(descriptor, existing.uid, existing.gid);
      }
      if (existing) fchmodSync(descriptor, existing.mode);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    beforeReplacing?.();
    renameSync(temporary, target);
  } catch (error) {
    if (temporary !== undefined) rmSync(temporary, { force: true });
    throw new SourceError('unwritable', causeOf(error));
  }
}

/** New text in the encoding of the bytes it came from. Throws when that would alter anything but the edits. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const decoded = decode(original);
  const bytes = encode(decoded)?.equals(original) ? encode({ text, encoding: decoded.encoding }) : undefined;
  if (!bytes) throw new SourceError('unwritable', `it cannot be written back exactly as ${decoded.encoding.name}`);
  return bytes;
}

/** Changes a file's text from `before` to `after`, unless it no longer holds `before`. */
export function rewriteFile(path: string, before: string, after: string): void {
  const changed = new SourceError('unwritable', 'it changed while it was being checked');
  let original: Buffer;
  try {
    original = readFileSync(path);
  } catch (error) {
    throw new SourceError('unwritable', causeOf(error));
  }
  if (decode(original).text !== before) throw changed;
  writeAtomically(path, encodeLike(original, after), () => {
    if (!readFileSync(path).equals(original)) throw changed;
  });
}
