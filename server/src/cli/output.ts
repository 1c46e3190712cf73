import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../engine/errors';
import { relativePath } from '../engine/project/paths';
import { causeOf } from '../source/source-error';
import { writeAtomically } from '../source/write';
import { printable } from '../source/printable';

export { counted } from '../rules/wording';

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

/** A path as the user would type it. */
export function shown(path: string): string {
  return relativePath(process.cwd(), path) || '.';
}

/** One line on standard error. */
export function notice(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Writes a result to standard output, or to a file that the user named. */
export function emit(content: string | Buffer, file?: string): void {
  if (file === undefined) return void process.stdout.write(content);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeAtomically(file, content);
  } catch (error) {
    throw new UsageError(`${shown(file)}: Cannot write it: ${causeOf(error)}.`);
  }
}

export function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : stream.isTTY === true && TERM !== 'dumb';
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk is. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    notice(`error: Cannot write the output: ${causeOf(error)}.`);
    process.exit(EXIT.failure);
  });
}
