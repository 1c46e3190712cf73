import { resolveJars } from './class-path';

/** A Spark release and the Scala it is compiled with. */
export interface Target {
  readonly spark: string;
  readonly scala: string;
  /** Spark modules besides core, sql, streaming and graphx, such as `hive`. */
  readonly modules?: readonly string[];
}

export const supportedTargets: readonly Target[] = [
  { spark: '3.5.10', scala: '2.12.18' },
  { spark: '4.3.0', scala: '2.13.18' },
];

export function sparkArtifacts({ spark, scala, modules = [] }: Target): string[] {
  const suffix = scala.split('.').slice(0, 2).join('.');
  const names = ['core', 'sql', 'streaming', 'graphx', ...modules];
  return names.map((name) => `org.apache.spark:spark-${name}_${suffix}:${spark}`);
}

/** Spark, the Scala compiler and the H2 database. */
export function classPathOf(target: Target): Promise<string[]> {
  const scala = ['library', 'reflect', 'compiler'].map((name) => `org.scala-lang:scala-${name}:${target.scala}`);
  return resolveJars([...scala, ...sparkArtifacts(target), 'com.h2database:h2:2.3.232']);
}

/** The target that stands in for a Spark version such as `2.4` or `4.0`. */
export function targetFor(version: string): Target {
  return supportedTargets.find(({ spark }) => parseInt(spark) >= parseInt(version)) ?? supportedTargets.at(-1);
}
