import type { Command } from 'commander';
import { checkCommand } from './check';
import { lineageCommand } from './lineage';
import { memoryCommand } from './memory';
import { ruleCommand } from './rule';
import { serverCommand } from './server';

/** In the order of the help text. */
export const commands: readonly ((program: Command) => void)[] = [
  checkCommand,
  ruleCommand,
  lineageCommand,
  memoryCommand,
  serverCommand,
];
