import { MIB } from './quantities';

const RESERVED_MEMORY = 300 * MIB;
export const MINIMUM_HEAP = 1.5 * RESERVED_MEMORY;

/** Sizes are in bytes. */
export interface MemoryInputs {
  readonly heap: number;
  readonly fraction: number;
  readonly storageFraction: number;
  readonly offHeap: number;
  /** When unset, it follows from the factor and the minimum. */
  readonly overhead: number | undefined;
  readonly overheadFactor: number;
  readonly minimumOverhead: number;
  readonly python: number;
  /** Tasks that run at once. */
  readonly slots: number;
}

/** One executor, in bytes. */
export interface MemoryLayout {
  readonly reserved: number;
  readonly user: number;
  readonly storage: number;
  readonly execution: number;
  readonly offHeap: number;
  readonly overhead: number;
  readonly python: number;
  readonly container: number;
  /** With every slot busy: what a task is sure of when storage is full, and what it can get when nothing is cached. */
  readonly taskLeast: number;
  readonly taskGreatest: number;
}

export function memoryLayout(inputs: MemoryInputs): MemoryLayout {
  const { heap, offHeap, python, slots } = inputs;
  const usable = heap - RESERVED_MEMORY;
  const unified = Math.floor(usable * inputs.fraction);
  const storage = Math.floor(unified * inputs.storageFraction);
  const execution = unified - storage;
  const overhead =
    inputs.overhead ?? Math.max(Math.floor((heap / MIB) * inputs.overheadFactor) * MIB, inputs.minimumOverhead);
  // With off-heap memory on, tasks allocate from that pool instead of the heap.
  const pool = offHeap > 0 ? offHeap : unified;
  const unprotected = pool - Math.floor(pool * inputs.storageFraction);
  return {
    reserved: RESERVED_MEMORY,
    user: usable - unified,
    storage,
    execution,
    offHeap,
    overhead,
    python,
    container: heap + overhead + offHeap + python,
    taskLeast: Math.floor(unprotected / (2 * slots)),
    taskGreatest: Math.floor(pool / slots),
  };
}
