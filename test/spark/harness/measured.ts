import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { supportedTargets } from './targets';

export const root = path.join(__dirname, '..', '..', '..');

/** What `sparkcheck.Proof` returns. */
export interface Measurement {
  readonly scenario: string;
  readonly rows: readonly { label: string; before: Figure; after: Figure; tolerance: number }[];
  readonly objections: readonly string[];
}

type Figure = number | string;
type Row = readonly [label: string, spark: string, before: string, after: string];

const [OPEN, CLOSE] = ['<!-- measured -->', '<!-- /measured -->'];
const block = new RegExp(`${OPEN}([^]*?)${CLOSE}`);

function blockOf(page: string): string {
  return block.exec(fs.readFileSync(path.join(root, page), 'utf8'))?.[1] ?? '';
}

export function rowsOn(page: string): Row[] {
  const lines = blockOf(page).match(/^\|.*\|$/gm) ?? [];
  return lines.slice(2).map((line) => {
    const [, label = '', spark = '', before = '', after = ''] = line.split(/(?<!\\)\|/).map((cell) => cell.trim());
    return [label, spark, before, after];
  });
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A figure that varies between runs is rounded, and the one on the page stands while it is within the tolerance. */
function cellFor(figure: Figure, tolerance: number, onPage = ''): string {
  if (typeof figure === 'string') return figure.replace(/\s+/g, ' ').replace(/[\\|*<`]/g, '\\$&');
  if (tolerance === 1 || figure === 0) return figure.toLocaleString('en-US');
  const previous = Number(/^about ([\d,]+)$/.exec(onPage)?.[1]?.replaceAll(',', ''));
  if (Math.max(previous / figure, figure / previous) <= tolerance) return onPage;
  return `about ${figure.toLocaleString('en-US', { maximumSignificantDigits: 2 })}`;
}

/** Fails when the page's generated block differs from `content`. With `UPDATE` set, rewrites it instead. */
export async function checkBlock(page: string, content: string): Promise<void> {
  const file = path.join(root, page);
  const current = fs.readFileSync(file, 'utf8');
  const options = { ...(await resolveConfig(file)), parser: 'markdown' };
  const fresh = (await format(`${OPEN}\n\n${content}\n\n${CLOSE}`, options)).trim();
  if (!process.env.UPDATE) {
    assert.equal(block.exec(current)?.[0] ?? '', fresh, `The figures in ${page} are stale. Run again with UPDATE=1.`);
    return;
  }
  const heading = current.trimEnd().endsWith('## Measured') ? '' : '\n\n## Measured';
  const updated = block.test(current)
    ? current.replace(block, () => fresh)
    : `${current.trimEnd()}${heading}\n\n${fresh}\n`;
  fs.writeFileSync(file, updated);
}

/** Holds one Spark version's rows of a rule's table to a run, and leaves those of the other versions. */
export function checkMeasured(page: string, version: string, { scenario, rows }: Measurement): Promise<void> {
  const onPage = rowsOn(page);
  const merged = rows.flatMap(({ label, before, after, tolerance }) =>
    supportedTargets.flatMap(({ spark }): Row[] => {
      const name = cellFor(label, 1);
      const old = onPage.find((row) => row[0] === name && row[1] === spark);
      if (spark !== version) return old ? [old] : [];
      return [[name, spark, cellFor(before, tolerance, old?.[2]), cellFor(after, tolerance, old?.[3])]];
    }),
  );
  return checkBlock(page, `${scenario}\n\n${table(['Measure', 'Spark', 'Before', 'After'], merged)}`);
}
