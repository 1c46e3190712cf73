import { setFlagsFromString } from 'node:v8';

const SOME_FILES = 50;

/** Suits V8 to one pass over this many files, in which much code is warm and little is hot. */
export function tuneV8For(fileCount: number): void {
  // Electron may have frozen its flags.
  if (process.versions.electron || fileCount <= SOME_FILES) return;
  // Inlining the evaluator's mutually recursive functions costs the compiler far more time than it saves.
  setFlagsFromString('--no-turbo-inlining');
  // Later versions of V8 have a cheap middle tier instead, and lack the second flag.
  if (process.versions.v8.startsWith('11.')) {
    setFlagsFromString('--always-sparkplug');
    setFlagsFromString('--interrupt-budget=1000000');
  }
  // V8 would let a large heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
}
