import { dirname, isAbsolute, join, resolve } from 'node:path';
import { remember } from '../../source/memo';
import { causeOf } from '../../source/source-error';
import { NEWEST_SPARK, parseSparkVersion, type SparkVersion } from '../../spark/version';
import { Baseline } from '../baseline';
import { digest } from '../digest';
import { ConfigError } from '../errors';
import type { Folders } from '../project/folders';
import { isWithin } from '../project/paths';
import { BuildVersions } from './build-versions';
import { ConfigFile } from './config-file';
import { parseJsonFile } from './json-file';
import { activeRules, type ActiveRule, type Selection } from './rule-selection';
import { CONFIG_FILE_NAME, configSchema, type ConfigData } from './schema';

/** Choices that win over any `sparkcheck.json`. Paths are absolute. */
export interface Overrides extends Selection {
  readonly sparkVersion?: SparkVersion;
  readonly configPath?: string;
  /** `false` for no baseline, whatever the configuration names. */
  readonly baselinePath?: string | false;
}

/** How one file is to be checked. */
export interface Configuration {
  readonly rules: ReadonlyMap<string, ActiveRule>;
  readonly sparkVersion: SparkVersion;
  /** Nothing names a version, so it is the newest. */
  readonly isVersionAssumed: boolean;
  readonly isTest: boolean;
  /** Equal for any two configurations that give the same findings. */
  readonly key: string;
}

/** Finds the configuration of each file, reading every file involved once. Methods throw a `ConfigError`. */
export class Configurations {
  private readonly byFolder = new Map<string, ConfigFile>();
  private readonly filesByFolder = new Map<string, string | undefined>();
  private readonly byOwnFolder = new Map<string, ConfigFile>();
  private readonly resolved = new Map<string, Configuration>();
  private readonly baselines = new Map<string, Baseline>();
  private readonly pathsRead = new Set<string>();
  private readonly buildVersions: BuildVersions;

  constructor(
    private readonly folders: Folders,
    private readonly overrides: Overrides,
  ) {
    this.buildVersions = new BuildVersions(folders);
  }

  configurationFor(path: string): Configuration {
    const config = this.nearest(path);
    const layers = config.overridesFor(path);
    const isTest = config.isTest(path);
    const configured = [config.data, ...layers].findLast((layer) => layer.sparkVersion)?.sparkVersion;
    const named =
      this.overrides.sparkVersion ?? parseSparkVersion(configured ?? '') ?? this.buildVersions.of(this.folderOf(path));
    const identity = JSON.stringify([config.data.rules, layers, isTest, named]);
    return remember(this.resolved, identity, () => {
      const rules = activeRules(config.data, layers, this.overrides, isTest);
      const key = digest(JSON.stringify([[...rules], named, isTest]));
      return { rules, sparkVersion: named ?? NEWEST_SPARK, isVersionAssumed: !named, isTest, key };
    });
  }

  /** The `sparkcheck.json` that governs a path, if any. */
  fileFor(path: string): string | undefined {
    return this.overrides.configPath ?? this.fileAtOrAbove(this.folderOf(path));
  }

  isExcluded(path: string): boolean {
    return this.nearest(path).excludes(path);
  }

  baselineFor(path: string): Baseline | undefined {
    const { folder, data } = this.nearest(path);
    const file =
      this.overrides.baselinePath ?? (data.baseline === undefined ? undefined : resolve(folder, data.baseline));
    return file ? this.baselineAt(file) : undefined;
  }

  baselineAt(file: string): Baseline {
    return remember(this.baselines, file, () => Baseline.parse(file, this.read(file)));
  }

  /** Whether a configuration or baseline was read, or looked for, at or under this path. */
  hasRead(path: string): boolean {
    return [...this.pathsRead].some((read) => isWithin(path, read));
  }

  /** An unsaved document takes the configuration of the first open folder. */
  private folderOf(path: string): string {
    return isAbsolute(path) ? dirname(path) : this.folders.home;
  }

  private fileAtOrAbove(folder: string): string | undefined {
    return remember(this.filesByFolder, folder, () => {
      if (this.folders.has(folder, CONFIG_FILE_NAME)) return join(folder, CONFIG_FILE_NAME);
      return folder === dirname(folder) ? undefined : this.fileAtOrAbove(dirname(folder));
    });
  }

  private nearest(path: string): ConfigFile {
    const folder = this.folderOf(path);
    return remember(this.byFolder, folder, () => {
      const file = this.fileFor(path);
      const base = file === undefined ? this.folders.projectOf(folder).folder : dirname(file);
      return remember(this.byOwnFolder, base, () => {
        const data = file === undefined ? {} : (parseJsonFile(file, this.read(file), configSchema()) as ConfigData);
        return new ConfigFile(base, data);
      });
    });
  }

  private read(path: string): string {
    this.pathsRead.add(path);
    try {
      return this.folders.readText(path);
    } catch (error) {
      throw new ConfigError(path, `Cannot read it: ${causeOf(error)}.`);
    }
  }
}
