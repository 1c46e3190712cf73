import { basename, dirname, join } from 'node:path';
import {
  BUILD_COMPANIONS,
  BUILD_FILE_NAMES,
  sparkVersionOfBuild,
  type BuildFile,
} from '../../model/settings/build-version';
import { ifReadable } from '../../source/file-system';
import { remember } from '../../source/memo';
import type { SparkVersion } from '../../spark/version';
import type { Folders } from '../project/folders';
import { ancestorsOf, isWithin } from '../project/paths';

function matchesName(pattern: string, name: string): boolean {
  return pattern.startsWith('*') ? name.endsWith(pattern.slice(1)) : name === pattern;
}

/** Whether a change to this file may change a build's Spark version. */
export function isBuildFile(path: string): boolean {
  return [...BUILD_FILE_NAMES, ...BUILD_COMPANIONS].some(
    (pattern) =>
      matchesName(basename(pattern), basename(path)) &&
      (dirname(pattern) === '.' || dirname(pattern) === basename(dirname(path))),
  );
}

/** The Spark version that each folder's build depends on. */
export class BuildVersions {
  private readonly byFolder = new Map<string, SparkVersion | undefined>();

  constructor(private readonly folders: Folders) {}

  of(folder: string): SparkVersion | undefined {
    return remember(this.byFolder, folder, () => {
      const root = this.folders.projectOf(folder).folder;
      if (!this.holdsBuild(folder))
        return folder === root || !isWithin(root, folder) ? undefined : this.of(dirname(folder));
      const builds = ancestorsOf(folder).filter((ancestor) => isWithin(root, ancestor) && this.holdsBuild(ancestor));
      return sparkVersionOfBuild(builds.flatMap((build) => this.filesOf(build)));
    });
  }

  /** sbt reads a `.sbt` file of any name, and an older build has only Scala files in `project`. */
  private holdsBuild(folder: string): boolean {
    if (BUILD_FILE_NAMES.some((name) => this.folders.has(folder, name))) return true;
    const names = basename(folder) === 'project' ? [] : [...this.folders.entries(folder).keys()];
    if (names.some((name) => name.length > '.sbt'.length && name.endsWith('.sbt'))) return true;
    return this.folders.has(folder, 'project') && this.folders.has(join(folder, 'project'), 'build.properties');
  }

  private filesOf(build: string): BuildFile[] {
    const paths = [...BUILD_FILE_NAMES, ...BUILD_COMPANIONS].flatMap((pattern) => {
      const folder = join(build, dirname(pattern));
      if (folder !== build && !this.folders.has(build, dirname(pattern))) return [];
      const names = [...this.folders.entries(folder).keys()].filter((name) => matchesName(basename(pattern), name));
      return names.map((name) => join(folder, name));
    });
    return [...new Set(paths)].map((name) => ({ name, text: ifReadable(() => this.folders.readText(name)) ?? '' }));
  }
}
