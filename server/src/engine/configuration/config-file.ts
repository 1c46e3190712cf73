import picomatch from 'picomatch';
import { remember } from '../../source/memo';
import { relativePath } from '../project/paths';
import { DEFAULT_TESTS, type ConfigData, type ConfigLayer } from './schema';

type Matcher = (path: string) => boolean;

const expressions = new Map<string, RegExp>();

/** One expression for them all, shared by the projects that have the same patterns. */
function compiled(globs: readonly string[]): Matcher {
  const sourceOf = (glob: string): string => picomatch.makeRe(glob, { dot: true }).source;
  const expression = remember(expressions, globs.join('\0'), () => new RegExp(globs.map(sourceOf).join('|')));
  return (path) => path !== '' && (globs.includes(path) || expression.test(path));
}

/** A `sparkcheck.json`, or the defaults that stand in for one, with its patterns compiled. */
export class ConfigFile {
  readonly excludes: Matcher;
  readonly isTest: Matcher;
  private readonly overrides: readonly { layer: ConfigLayer; applies: Matcher }[];

  constructor(
    readonly folder: string,
    readonly data: ConfigData,
  ) {
    this.excludes = this.matcher(data.exclude ?? []);
    this.isTest = this.matcher(data.tests ?? DEFAULT_TESTS);
    this.overrides = (data.overrides ?? []).map((layer) => ({ layer, applies: this.matcher(layer.files) }));
  }

  overridesFor(path: string): ConfigLayer[] {
    return this.overrides.filter(({ applies }) => applies(path)).map(({ layer }) => layer);
  }

  /** As in `.gitignore`, a pattern without a slash matches at any depth, and a folder stands for all that it holds. */
  private matcher(patterns: readonly string[]): Matcher {
    const globs = patterns.flatMap((pattern) => {
      const bare = pattern.replace(/\/+$/, '');
      const glob = bare.includes('/') ? bare.replace(/^\.?\//, '') : `**/${bare}`;
      return bare === '.' || glob === '' ? ['**'] : [glob, `${glob}/**`];
    });
    if (globs.length === 0) return () => false;
    const matches = compiled(globs);
    return (path) => matches(relativePath(this.folder, path).replace(/^(?:\.\.\/)+/, ''));
  }
}
