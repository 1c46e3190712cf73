import type { Command } from 'commander';
import { ruleList } from '../../engine/rule-list';
import { rulePage } from '../../engine/rule-pages';
import { emit } from '../output';

export function ruleCommand(program: Command): void {
  program
    .command('rule')
    .description("print one rule's page, or list the rules")
    .argument('[id]', 'a rule id, such as uncached-reuse')
    .action((id: string | undefined) => emit(id === undefined ? ruleTable() : rulePage(id)));
}

function ruleTable(): string {
  const width = Math.max(...ruleList.map(({ id }) => id.length));
  const row = (id: string, group: string, severity: string, fix: string, summary: string): string =>
    `${id.padEnd(width)}  ${group.padEnd(11)}  ${severity.padEnd(7)}  ${fix.padEnd(6)}  ${summary}\n`;
  const rows = ruleList.map((rule) => row(rule.id, rule.group, rule.defaultSeverity, rule.fix ?? '', rule.summary));
  return row('RULE', 'GROUP', 'DEFAULT', 'FIX', 'FINDS') + rows.join('');
}
