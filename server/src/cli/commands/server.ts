import type { Command } from 'commander';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../engine/package';

export function serverCommand(program: Command): void {
  program
    .command('server')
    .description('run the language server on standard input and output')
    // Editors add flags such as --stdio and --clientProcessId, which the server reads itself.
    .allowUnknownOption()
    .allowExcessArguments()
    // It is a bundle of its own, so that other commands do not pay to load it.
    .action(() => void createRequire(__filename)(join(PACKAGE_ROOT, 'dist', 'server.js')));
}
