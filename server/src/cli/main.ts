import { Command, CommanderError } from 'commander';
import { ConfigError, UsageError } from '../engine/errors';
import { VERSION } from '../engine/package';
import { commands } from './commands';
import { EXIT, notice, shown, watchOutput } from './output';

function describeFailure(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (!(error instanceof ConfigError)) return `sparkcheck failed: ${String(error)}`;
  const position = error.position ? `:${error.position.line}:${error.position.column}` : '';
  return `${shown(error.path)}${position}: ${error.message}`;
}

const program = new Command('sparkcheck')
  .description('Finds what makes Apache Spark jobs written in Scala slow or wrong, and fixes it.')
  .version(VERSION, '-V, --version', 'print the version')
  .addHelpText('after', '\nTo begin, run "sparkcheck check" in a project. "sparkcheck help check" lists its options.')
  .configureOutput({ outputError: (message) => notice(message.trim().replace(/\n(?=\(Did you mean)/, ' ')) })
  .exitOverride();
for (const register of commands) register(program);

watchOutput();
// Node would otherwise spend time freeing the heap.
process.once('beforeExit', () => process.exit());
program.parseAsync().catch((error: unknown) => {
  const isReported = error instanceof CommanderError;
  if (!isReported) notice(`error: ${describeFailure(error)}`);
  process.exitCode = isReported && error.exitCode === 0 ? EXIT.clean : EXIT.failure;
});
