import { setFlagsFromString } from 'node:v8';
import { stopOptimizing } from '../syntax/grammar';

const SOME_FILES = 50;
/** Less than this is parsed before an optimized parser would be ready. */
const SOME_BYTES = 150_000;
const BYTES_TO_OPTIMIZE_FOR = 2_000_000;
const BYTES_FOR_HEAP_TO_DOUBLE = 20_000_000;

/** Later versions of V8 have a cheap optimizing tier, and lack some of these flags. Electron may have frozen its own. */
const LACKS_MIDDLE_TIER = process.versions.v8.startsWith('11.') && !process.versions.electron;

/** Has each function compiled when it is first called, and not interpreted until it proves warm. */
export function warmUpSooner(): void {
  if (LACKS_MIDDLE_TIER) setFlagsFromString('--always-sparkplug');
}

/** Suits V8 to one pass over this many files and bytes to parse, in which much code is warm and little is hot. */
export function tuneV8For(fileCount: number, bytes: number): void {
  if (fileCount <= SOME_FILES && bytes <= SOME_BYTES) return stopOptimizing();
  // Electron may have frozen its flags.
  if (process.versions.electron || fileCount <= SOME_FILES) return;
  warmUpSooner();
  // Inlining the evaluator's mutually recursive functions costs the compiler far more time than it saves.
  setFlagsFromString(LACKS_MIDDLE_TIER ? '--max-inlined-bytecode-size-cumulative=0' : '--no-turbo-inlining');
  // The compiler may be at work already. Lowering `--max-inlined-bytecode-size`, or switching off one of its passes, can
  // then crash it.
  if (LACKS_MIDDLE_TIER) {
    // Functions up to this size are inlined all the same.
    setFlagsFromString('--max-inlined-bytecode-size-small=60');
    // A short run ends before optimized code has paid for itself.
    setFlagsFromString(`--interrupt-budget=${bytes > BYTES_TO_OPTIMIZE_FOR ? 110_000 : 1_000_000}`);
    // Trees that are kept and trees that die young are made in the same places, so V8's guesses keep changing.
    setFlagsFromString('--no-allocation-site-pretenuring');
    // An inlined `map` makes another kind of array, and all the code that meets one is compiled again.
    setFlagsFromString('--no-turbo-inline-array-builtins');
  }
  // A small heap can be left to grow for long. V8 would let a large one grow to four times what is in use.
  const growth = Math.round(Math.min(400, Math.max(50, (100 * BYTES_FOR_HEAP_TO_DOUBLE) / bytes)));
  setFlagsFromString(`--heap-growing-percent=${growth}`);
}
