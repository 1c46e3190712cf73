import { loadScalaParser } from '../../../server/src/syntax/parser';
import type { Node } from '../../../server/src/syntax/tree';
import { started, type Spark } from './spark';

// Fixtures may have statements at the top level, which Scala 2 refuses. These wrappers keep their line numbers.

export interface SeenStage {
  /** Spark names a stage that writes a shuffle after the last call before the shuffle, and any other after the action. */
  readonly method: string;
  readonly line: number;
  readonly skipped: boolean;
  readonly writesShuffle: boolean;
}

export interface SeenJob {
  readonly method: string;
  readonly line: number;
  /** The stage that runs the action is last. */
  readonly stages: readonly SeenStage[];
}

async function statementsOf(text: string): Promise<readonly Node[]> {
  return (await loadScalaParser()).parse(text).root.statements;
}

function standsAlone(node: Node): boolean {
  if (node.kind === 'class') return !node.modifiers.includes('implicit');
  return node.kind === 'import' || node.kind === 'package';
}

/** A file that compiles, with `sc`, `spark`, `sqlContext` and `ssc` in scope. */
export async function compilable(name: string, text: string): Promise<string> {
  const statements = await statementsOf(text);
  const start = statements.findLast((node) => node.kind === 'package')?.end ?? 0;
  const head = `${text.slice(0, start)}${start > 0 ? ';' : ''}import _root_.sparkcheck.Given._;`;
  if (statements.every(standsAlone)) return head + text.slice(start);
  return `${head} object \`${name.replace(/\W/g, '_')}\` { ${text.slice(start)}\n}`;
}

/**
 * A `sparkcheck.Script`. The statements become a method, since tasks cannot use an object that is still being
 * initialised. Classes move to the end of the file, since Spark has no encoder for a local one.
 */
async function runnable(text: string): Promise<string> {
  const statements = await statementsOf(text);
  const needsSession = (node: Node): boolean =>
    node.kind === 'import' && node.names.some(({ path }) => path.startsWith('spark.'));
  const start = statements.find((node) => !standsAlone(node) || needsSession(node))?.start ?? text.length;
  const classes = statements.filter((node) => node.start > start && node.kind === 'class' && standsAlone(node));
  const blanked = classes.reduce(
    (rest, node) =>
      rest.slice(0, node.start) + text.slice(node.start, node.end).replace(/./g, ' ') + rest.slice(node.end),
    text,
  );
  const opening = 'object Main extends _root_.sparkcheck.Script { def statements(): Any = { ';
  const moved = classes.map((node) => text.slice(node.start, node.end));
  return [`${text.slice(0, start)}${opening}${blanked.slice(start)}`, '}}', ...moved].join('\n');
}

function runScripts<T>(spark: Spark, scripts: readonly string[], input: string): Promise<T>[] {
  const runs = Promise.all(scripts.map(runnable)).then((texts) =>
    spark.runAll<T>(texts.map((text) => ({ file: 'Main.scala', text, input }))),
  );
  return scripts.map((_, index) => started(runs.then((all) => all[index])));
}

/** The value of each script's last statement, as text with its types. RDDs and Datasets are collected and sorted. */
export function resultsOf(spark: Spark, scripts: readonly string[]): Promise<string>[] {
  return runScripts(spark, scripts, 'result');
}

/** The jobs that a SparkListener sees while each script runs. */
export function jobsOf(spark: Spark, scripts: readonly string[]): Promise<SeenJob[]>[] {
  return runScripts(spark, scripts, 'jobs');
}
