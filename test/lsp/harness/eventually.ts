import { setTimeout as sleep } from 'node:timers/promises';

/** Retries until the attempt stops throwing. The limit is generous because it only delays a failure. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>, limitMs = 45_000): Promise<Result> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
