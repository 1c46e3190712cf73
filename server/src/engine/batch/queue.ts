/** Paths that several threads share out. It survives being posted to a worker. */
export interface Queue {
  readonly paths: readonly string[];
  readonly threads: number;
  /** One shared number: how many paths have been taken. */
  readonly taken: Int32Array;
}

const FEWEST_TAKEN = 4;

export function createQueue(paths: readonly string[], threads: number): Queue {
  return { paths, threads, taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

/** Takes long runs of neighbours first, since they share helpers, and short runs last, so that threads end together. */
export function* runsFrom({ paths, threads, taken }: Queue): Generator<readonly string[]> {
  while (Atomics.load(taken, 0) < paths.length) {
    const count = Math.max(FEWEST_TAKEN, Math.floor((paths.length - Atomics.load(taken, 0)) / (threads * 4)));
    const start = Atomics.add(taken, 0, count);
    yield paths.slice(start, start + count);
  }
}
