import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { readFileSync } from 'node:fs';
import picocolors from 'picocolors';
import { encodeLike } from '../../source/write';
import { printable } from '../../source/printable';
import { shown } from '../output';
import type { Change } from './fix-files';

/** A unified diff of the file's own bytes, which `git apply` and `patch -p1` accept whatever its encoding. */
export function patchOf({ before, after }: Change, original: Buffer = readFileSync(before.path)): Buffer {
  const [old, fixed] = [before, after].map(({ stored }) => encodeLike(original, stored).toString('latin1'));
  // UTF-16 has no lines as those tools see them, so it is shown as text.
  if (old?.includes('\0')) return Buffer.from(diffOf(before.path, before.stored, after.stored));
  return Buffer.from(diffOf(before.path, old ?? '', fixed ?? ''), 'latin1');
}

/** The same diff for a terminal, where the file's text must not act as control codes. */
export function patchToRead({ before, after }: Change, color: boolean): string {
  const { bold, green, red, cyan } = picocolors.createColors(color);
  const paints: Record<string, (text: string) => string> = { '+': green, '-': red, '@': cyan };
  return diffOf(before.path, before.stored, after.stored)
    .split(/\r?\n/)
    .map((line, index) =>
      (index < 2 ? bold : (paints[line.charAt(0)] ?? String))(line.split('\t').map(printable).join('\t')),
    )
    .join('\n');
}

function diffOf(path: string, before: string, after: string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${shown(path)}`, `b/${shown(path)}`, before, after, undefined, undefined, options);
}
