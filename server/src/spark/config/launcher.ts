import { distance } from 'fastest-levenshtein';
import type { SparkVersion } from '../version';
import { generatedNames, lookUp } from './catalog';
import { isTypoOf } from './spelling';

export const DEPLOY_MODE = 'spark.submit.deployMode';

export type Launcher = 'spark-submit' | 'spark-shell' | 'spark-sql';

/** The key that each dedicated option sets. */
export const OPTION_KEYS: ReadonlyMap<string, string> = new Map([
  ['--master', 'spark.master'],
  ['--deploy-mode', DEPLOY_MODE],
  ['--name', 'spark.app.name'],
  ['--jars', 'spark.jars'],
  ['--files', 'spark.files'],
  ['--packages', 'spark.jars.packages'],
  ['--py-files', 'spark.submit.pyFiles'],
  ['--queue', 'spark.yarn.queue'],
  ['--driver-cores', 'spark.driver.cores'],
  ['--driver-memory', 'spark.driver.memory'],
  ['--driver-java-options', 'spark.driver.extraJavaOptions'],
  ['--driver-class-path', 'spark.driver.extraClassPath'],
  ['--driver-library-path', 'spark.driver.extraLibraryPath'],
  ['--executor-cores', 'spark.executor.cores'],
  ['--executor-memory', 'spark.executor.memory'],
  ['--num-executors', 'spark.executor.instances'],
  ['--total-executor-cores', 'spark.cores.max'],
]);

export function optionFor(key: string): string | undefined {
  return [...OPTION_KEYS].find(([, optionKey]) => optionKey === key)?.[0];
}

/** Applications take options called `--name`, `--files` or `--queue` too, but hardly these. */
export const LAUNCHER_ONLY_OPTIONS =
  /^--(?:(?:driver|executor)-.*|num-executors|total-executor-cores|deploy-mode|py-files|(?:exclude-)?packages|jars|supervise)$/;

/** An option beats `--conf` for the same key, except these: the launcher makes a `--conf` of them, so the later wins. */
export const CONF_LIKE_OPTIONS = /^--driver-(?:memory|java-options|class-path|library-path)$/;

/** With one of these, `spark-submit` needs no application file. */
export const FILELESS_OPTIONS = /^(?:--(?:version|help|kill|status|usage-error)|-h)$/;

/** The options that `spark-shell` and `spark-sql` add, and whether each takes a value. */
export const OWN_OPTIONS: Readonly<Record<Launcher, ReadonlyMap<string, boolean>>> = {
  'spark-submit': new Map(),
  'spark-shell': new Map(['-i', '-I', '-e', '-cp', '-classpath'].map((name) => [name, true])),
  'spark-sql': new Map([
    ...'-e -f -i -d -p --database --define --hiveconf --hivevar -database -hiveconf -hivevar'
      .split(' ')
      .map((name) => [name, true] as const),
    ...['-S', '-H', '--silent'].map((name) => [name, false] as const),
  ]),
};

/** Main classes for which `spark-submit` passes on the options that it does not know, and needs no file. */
export const SHELL_CLASSES = /^org\.apache\.spark\.(?:repl\.Main|sql\.hive\.thriftserver\.|sql\.connect\.service\.)/;

export const DASH = /^[-\u2010-\u2015\u2212\uff0d]+/;

export function optionKind(name: string, version: SparkVersion): 'option' | 'switch' | undefined {
  const role = name.startsWith('-') ? lookUp(name, version)?.role : undefined;
  return role === 'option' || role === 'switch' ? role : undefined;
}

export function longOptions(version: SparkVersion): string[] {
  return generatedNames().filter((name) => name.startsWith('--') && optionKind(name, version));
}

/** The options that an unknown one may have been meant for: those that are equally nearest. */
export function nearestOptions(written: string, launcher: Launcher, version: SparkVersion): string[] {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const word = plain(written);
  if (word.length < 3) return [];
  const own = [...OWN_OPTIONS[launcher].keys()].filter((name) => name.startsWith('--'));
  const near = [...longOptions(version), ...own].filter(
    (name) => plain(name) === word || isTypoOf(word, plain(name)) || (name === '--conf' && word === 'config'),
  );
  const least = Math.min(...near.map((name) => distance(word, plain(name))));
  return near.filter((name) => distance(word, plain(name)) === least);
}
