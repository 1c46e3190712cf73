import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { checkedContent, withChecksum } from '../../source/checksum';

const KEPT_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;
const OWN_FILE = /^[0-9a-f]{16}\.sparkcheck(?:\.\d+)?$/;

// The cache lies outside any project, so that it never litters one, and a repository cannot bring its own.
function cacheFolder(): string {
  const { SPARKCHECK_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (SPARKCHECK_CACHE_DIR) return resolve(SPARKCHECK_CACHE_DIR);
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'sparkcheck');
}

/** What was stored under a key of 16 hexadecimal digits, unless it is missing or damaged. */
export function readCached(key: string): Buffer | undefined {
  try {
    return checkedContent(readFileSync(join(cacheFolder(), `${key}.sparkcheck`)));
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written costs only time, so failures pass in silence. */
export function writeCached(key: string, content: Buffer): void {
  try {
    const path = join(cacheFolder(), `${key}.sparkcheck`);
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.${process.pid}`, withChecksum(content));
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    return;
  }
}

/** Deletes what has not been written for a month. It looks once a day at most. */
export function pruneCache(): void {
  try {
    const stamp = join(cacheFolder(), 'last-pruned.sparkcheck');
    const ageOf = (path: string): number => Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (ageOf(stamp) < KEPT_MILLISECONDS / 30) return;
    writeFileSync(stamp, new Date().toISOString());
    for (const name of readdirSync(cacheFolder())) {
      const path = join(cacheFolder(), name);
      if (OWN_FILE.test(name) && ageOf(path) > KEPT_MILLISECONDS) rmSync(path);
    }
  } catch {
    return;
  }
}
