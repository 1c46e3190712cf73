import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedFacts, generatedNames } from '../../server/src/spark/config/catalog';
import type { KeyFacts } from '../../server/src/spark/config/key-facts';
import { probe } from './probe';
import { lineOf, RELEASES } from './releases';

const OUTPUT = join(__dirname, '../../server/src/spark/config/generated/catalog.ts');

interface Run {
  readonly first: string;
  last: string;
  readonly facts: string;
}

function committed(line: string): Map<string, KeyFacts> {
  const found = new Map<string, KeyFacts>();
  for (const name of generatedNames()) {
    const facts = generatedFacts(name, line);
    if (facts) found.set(name, facts);
  }
  if (found.size === 0) throw new Error(`The catalog has no Spark ${line} yet, so name that line too.`);
  return found;
}

/** Probes the lines that are asked for, or else all. The others keep their facts. */
async function generate(asked: readonly string[]): Promise<void> {
  const unknown = asked.find((line) => !RELEASES.map(lineOf).includes(line));
  if (unknown !== undefined) throw new Error(`releases.ts has no Spark ${unknown}.`);
  const runsByKey = new Map<string, Run[]>();
  let previous = '';
  for (const release of RELEASES) {
    const line = lineOf(release);
    const found = asked.length === 0 || asked.includes(line) ? await probe(release) : committed(line);
    console.error(`Spark ${release.spark}: ${found.size} keys and options`);
    for (const [key, keyFacts] of found) {
      const runs = runsByKey.get(key) ?? [];
      const latest = runs.at(-1);
      const facts = JSON.stringify(keyFacts);
      if (latest?.last === previous && latest.facts === facts) latest.last = line;
      else runs.push({ first: line, last: line, facts });
      runsByKey.set(key, runs);
    }
    previous = line;
  }

  const rows = [...runsByKey.keys()]
    .sort()
    .flatMap((key) => (runsByKey.get(key) ?? []).map((run) => [key, run.first, run.last, run.facts].join('\t')));
  const table = rows.join('\n').replace(/[\\`]|\$(?=\{)/g, '\\$&');
  writeFileSync(
    OUTPUT,
    `// Written by \`npm run catalog\` from Spark ${RELEASES.map((release) => release.spark).join(', ')}.

export const CATALOG_LINES: readonly string[] = ${JSON.stringify(RELEASES.map(lineOf))};

/** One row for each run of lines over which a key's facts stay the same: key, first line, last line, facts. */
export const CATALOG_ROWS: string = \`${table}\`;
`,
  );
}

generate(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
