// Writes the files that follow from the rule registry. With --check, fails if any is stale instead.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { configSchema } from '../server/src/engine/configuration/schema';
import { PACKAGE_ROOT } from '../server/src/engine/package';
import { ruleList, type RuleInfo } from '../server/src/engine/rule-list';

const GROUP_INTRODUCTIONS: Record<RuleInfo['group'], string> = {
  correctness: 'The job fails, or its results are wrong. These are errors by default.',
  performance: 'The job does more work than it needs to. These are warnings by default.',
  advice: 'Whether it matters depends on the data or on taste. These are off until selected, and are then notes.',
  suppression: 'A suppression comment is wrong. These are warnings by default.',
};

function ruleTable(): string {
  const sections = Object.entries(GROUP_INTRODUCTIONS).flatMap(([group, introduction]) => {
    const rows = ruleList
      .filter((rule) => rule.group === group)
      .map(({ id, summary, fix }) => `| [${id}](${id}.md) | ${summary.replaceAll('|', '\\|')} | ${fix ?? ''} |`);
    return rows.length === 0
      ? []
      : [`## ${group}`, introduction, ['| Rule | Finds | Fix |', '|---|---|---|', ...rows].join('\n')];
  });
  return [
    '<!-- Written by `npm run generate`. -->',
    '# Rules',
    `There are ${ruleList.length} rules. \`sparkcheck rule ID\` prints a rule's page, and [configuration](../configuration.md) turns rules on and off.`,
    'A safe fix keeps the results of the job, and `--fix` applies it. An unsafe fix needs a review, and `--unsafe-fixes`.',
    ...sections,
  ].join('\n\n');
}

function jsonSchema(): string {
  const header = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'sparkcheck.json',
    allowComments: true,
    allowTrailingCommas: true,
  };
  return JSON.stringify({ ...header, ...configSchema() });
}

async function main(): Promise<void> {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  const files = { 'docs/rules/README.md': ruleTable(), 'schemas/sparkcheck.schema.json': jsonSchema() };
  for (const [name, content] of Object.entries(files)) {
    const filepath = join(PACKAGE_ROOT, name);
    const fresh = await format(content, { ...(await resolveConfig(filepath)), filepath });
    if (existsSync(filepath) && readFileSync(filepath, 'utf8').replaceAll('\r\n', '\n') === fresh) continue;
    if (check) {
      console.error(`${name} is stale. Run \`npm run generate\`.`);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(filepath), { recursive: true });
      writeFileSync(filepath, fresh);
      console.log(`Wrote ${name}`);
    }
  }
}

void main();
