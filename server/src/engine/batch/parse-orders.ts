import type { Packed } from '../../syntax/reader';

// What passes between a checking thread and the thread that parses for it.

export interface Order {
  /** The number of its first text. The others follow on. */
  readonly first: number;
  readonly texts: readonly string[];
  /** Shared: one state for each text. */
  readonly states: Int32Array;
}

export interface Parsed {
  readonly number: number;
  readonly tree: Packed;
}

export const WAITING = 0;
export const PARSING = 1;
export const SENT = 2;
/** The checking thread parses it, if anyone does. */
export const TAKEN = 3;
