import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unknownName, UsageError } from './errors';
import { PACKAGE_ROOT } from './package';
import { RULE_IDS } from './rule-list';

export function rulePagePath(id: string): string {
  if (!RULE_IDS.includes(id)) throw new UsageError(unknownName('rule', id, RULE_IDS));
  return join(PACKAGE_ROOT, 'docs', 'rules', `${id}.md`);
}

const COMMENT_LINES = /^<!--[^]*?-->(?:\r?\n)*/gm;

/** A rule's page, in Markdown, without the comments that only its tests need. */
export function rulePage(id: string): string {
  return readFileSync(rulePagePath(id), 'utf8').replace(COMMENT_LINES, '').trimEnd() + '\n';
}
