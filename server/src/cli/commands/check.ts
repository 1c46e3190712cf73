import { Option, type Command } from 'commander';
import { oneOf, parsePath, parseSelectors, parseVersion } from '../arguments';
import type { CheckOptions } from '../check/options';
import { runCheck } from '../check/run';
import { FORMAT_NAMES } from '../formats';

const EXIT_CODES = `
Exit code:
  0  no errors or warnings are left
  1  some are left
  2  bad usage, bad configuration, or a file that could not be checked`;

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('check Scala files, notebooks, launch scripts and Spark settings')
    .argument('[paths...]', 'files and folders (default: "."); "-" reads standard input')
    .optionsGroup('Fixing:')
    .option('--fix', 'apply the safe fixes')
    .option('--unsafe-fixes', 'with --fix or --diff, apply fixes that need a review too')
    .addOption(
      new Option('--diff', 'print the fixes as a patch, and change nothing').conflicts(['statistics', 'writeBaseline']),
    )
    .optionsGroup('Rules:')
    .option('--select <rules>', 'run exactly these rules or groups, separated by commas', parseSelectors)
    .option('--ignore <rules>', 'leave out these rules or groups', parseSelectors)
    .option('--config <file>', 'use this file in place of the nearest sparkcheck.json', parsePath)
    .option('--spark-version <version>', "the Spark release that runs the code (default: the build's)", parseVersion)
    .option('--baseline <file>', 'accept the findings that this file lists', parsePath)
    .option('--write-baseline <file>', "accept today's findings by writing them to this file", parsePath)
    .optionsGroup('Output:')
    .option('--format <format>', FORMAT_NAMES.join(', '), oneOf('format', FORMAT_NAMES), 'full')
    .option('--output-file <file>', 'write the results to this file', parsePath)
    .option('--statistics', 'count the findings of each rule')
    .option('--exit-zero', 'exit with 0 even when findings are left')
    .optionsGroup('Options:')
    .option('--stdin-filename <file>', 'the path that standard input stands for', parsePath)
    .option('--no-cache', 'neither read nor write the cache')
    .addHelpText('after', EXIT_CODES)
    .action(async (paths: string[], options: CheckOptions) => {
      process.exitCode = await runCheck(paths, options);
    });
}
