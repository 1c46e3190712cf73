import { setFlagsFromString } from 'node:v8';
import { stopOptimizing } from '../../syntax/grammar';

const SOME_FILES = 50;
/** Less than this is parsed before an optimized parser would be ready. */
const SOME_BYTES = 150_000;

/** Suits V8 to one pass over this many files and bytes to parse, in which much code is warm and little is hot. */
export function tuneV8For(fileCount: number, bytes: number): void {
  if (fileCount <= SOME_FILES && bytes <= SOME_BYTES) return stopOptimizing();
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
