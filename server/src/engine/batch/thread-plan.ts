import { availableParallelism, totalmem } from 'node:os';
import { MEGABYTE } from '../../source/file-system';
import { UsageError } from '../errors';

export interface ThreadPlan {
  /** How many threads check files. */
  readonly checkers: number;
  /** Each of them may start another thread to parse for it. */
  readonly parsesAhead: boolean;
}

export interface Machine {
  readonly cores: number;
  readonly memory: number;
}

/** A thread that checks has to load and warm up the whole engine. */
const BYTES_PER_CHECKER = 2 * MEGABYTE;
/** Until then, V8's compiler and collector keep most of a second core busy for it. */
const BYTES_TO_WARM_UP = 8 * MEGABYTE;
const MEMORY_PER_CHECKER = 512 * MEGABYTE;
const MOST_CHECKERS = 8;

function thisMachine(): Machine {
  return { cores: availableParallelism(), memory: Math.min(totalmem(), process.constrainedMemory() || Infinity) };
}

function askedCheckers(asked: string | undefined): number | undefined {
  if (asked && !/^[1-9]\d?$/.test(asked))
    throw new UsageError(`SPARKCHECK_THREADS must be a number from 1 to 99, not ${JSON.stringify(asked)}.`);
  return asked ? Number(asked) : undefined;
}

/** For this much code to parse. A number that the user asks for is the number of threads in all. */
export function planThreads(
  bytes: number,
  { cores, memory } = thisMachine(),
  asked = process.env.SPARKCHECK_THREADS,
): ThreadPlan {
  const exactly = askedCheckers(asked);
  if (exactly) return { checkers: exactly, parsesAhead: false };
  const paired = Math.min(cores / 2, bytes / BYTES_PER_CHECKER);
  const alone = Math.min(cores, bytes / BYTES_TO_WARM_UP);
  const checkers = Math.max(
    1,
    Math.floor(Math.min(Math.max(paired, alone), MOST_CHECKERS, memory / MEMORY_PER_CHECKER)),
  );
  return { checkers, parsesAhead: cores >= 2 * checkers && bytes > 0 };
}
