import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import type { KeyFacts } from '../../server/src/spark/config/key-facts';
import { resolveJars } from '../../test/spark/harness/class-path';
import { artifactsOf, type Release } from './releases';

/** Defaults that Spark takes from the machine it runs on. */
const MACHINE_DEFAULTS = new Set([
  'spark.driver.host',
  'spark.testing.memory',
  'spark.sql.warehouse.dir',
  'spark.sql.session.timeZone',
]);

/** Asks a release's own classes about every key and launcher option. */
export async function probe(release: Release): Promise<Map<string, KeyFacts>> {
  const jars = await resolveJars(artifactsOf(release));
  const folder = mkdtempSync(join(tmpdir(), 'sparkcheck-catalog-'));
  const output = join(folder, 'facts.json');
  // A few defaults follow the processor count or the environment, so both are fixed.
  const flags = ['-XX:ActiveProcessorCount=1', '-XX:TieredStopAtLevel=1', '-Xmx1g', '-cp', jars.join(delimiter)];
  flags.push('--add-opens=java.base/java.nio=ALL-UNNAMED', '--add-opens=java.base/sun.nio.ch=ALL-UNNAMED');
  const env = { PATH: process.env.PATH, SPARK_LOCAL_IP: '127.0.0.1', SPARK_LOCAL_HOSTNAME: 'localhost' };
  try {
    await promisify(execFile)('java', [...flags, join(__dirname, 'CatalogProbe.java'), output], { cwd: folder, env });
    const facts = JSON.parse(readFileSync(output, 'utf8')) as Record<string, KeyFacts>;
    return new Map(Object.entries(facts).map(([key, found]) => [key, portable(key, found)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function portable(key: string, facts: KeyFacts): KeyFacts {
  const { default: byDefault = '', ...rest } = facts;
  const isUnfit = MACHINE_DEFAULTS.has(key) || byDefault.length > 80 || byDefault.includes('://');
  return isUnfit ? { ...rest, computed: true } : facts;
}
