import { setFlagsFromString } from 'node:v8';

const MANY_FILES = 5000;

/** Suits V8 to one pass over this many files. */
export function tuneV8For(fileCount: number): void {
  // Electron may have frozen its flags.
  if (process.versions.electron) return;
  // Inlining the evaluator's mutually recursive functions costs the compiler far more time than it saves.
  if (fileCount > 1) setFlagsFromString('--no-turbo-inlining');
  // V8 would let a large heap grow to four times what is in use before it collects.
  if (fileCount > MANY_FILES) setFlagsFromString('--heap-growing-percent=50');
}
