import { spawnSync, execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

/** Outside the checkout, so that several checkouts share class paths and compiled classes. */
export const cacheDirectory = process.env.SPARKCHECK_TEST_CACHE ?? path.join(os.homedir(), '.cache', 'sparkcheck');

export function hashOf(...parts: string[]): string {
  return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 16);
}

/** Fails with advice when `java` or `mvn` cannot be run. */
export function requireTool(command: 'java' | 'mvn'): void {
  const { error, status } = spawnSync(command, ['-version'], { stdio: 'ignore' });
  if (!error && status === 0) return;
  const tool = command === 'java' ? 'a JDK (17 or 21)' : 'Maven';
  throw new Error(`The Spark suite needs ${tool}, but \`${command}\` does not run. Install it and put it on the PATH.`);
}

function pomFor(artifacts: readonly string[]): string {
  const dependencies = artifacts.map((artifact) => {
    const [group, name, version] = artifact.split(':');
    return `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`;
  });
  return `<project><modelVersion>4.0.0</modelVersion>
<groupId>sparkcheck</groupId><artifactId>class-path</artifactId><version>0</version>
<dependencies>${dependencies.join('\n')}</dependencies></project>`;
}

function readJars(file: string): string[] | undefined {
  if (!fs.existsSync(file)) return undefined;
  const jars = fs.readFileSync(file, 'utf8').trim().split(path.delimiter);
  return jars.every((jar) => fs.existsSync(jar)) ? jars : undefined;
}

/** The jars of `group:name:version` artifacts and of all they depend on. Maven runs only the first time. */
export async function resolveJars(artifacts: readonly string[]): Promise<string[]> {
  const directory = path.join(cacheDirectory, 'class-paths', hashOf(...artifacts));
  const output = path.join(directory, 'jars.txt');
  const cached = readJars(output);
  if (cached) return cached;

  requireTool('java');
  requireTool('mvn');
  fs.mkdirSync(directory, { recursive: true });
  fs.writeFileSync(path.join(directory, 'pom.xml'), pomFor(artifacts));
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';
  const flags = ['-B', '-q', '-Dmaven.artifact.threads=16', `-Dmdep.outputFile=${output}`];
  await promisify(execFile)('mvn', [...flags, goal], { cwd: directory }).catch((error) => {
    throw new Error(`Maven could not resolve ${artifacts.join(', ')}:\n${error.stdout}${error.stderr}`);
  });
  const jars = readJars(output);
  if (!jars) throw new Error(`Maven wrote no class path for ${artifacts.join(', ')}.`);
  return jars;
}
