import type { Annotated } from '../../source/memo';
import type { Edit, Span } from '../../source/span';
import type { Launch } from './launch';
import type { Written } from './written';

export type Source =
  | 'property' // a line of a properties file
  | 'option' // a launcher option of its own, such as `--executor-memory`
  | 'conf-option' // `--conf key=value`
  | 'conf' // a SparkConf, or a context's constructor
  | 'builder'
  | 'system-property'
  | 'runtime'; // `spark.conf.set` or SQL `SET`

/** Why a change to a SparkConf reaches no context. */
export type Lateness =
  | { readonly kind: 'copy' }
  /** `move` puts the change before the context is made. */
  | { readonly kind: 'after-context'; readonly context: Span; readonly move: readonly Edit[] | undefined };

/** One key given one value, in any language. */
export interface Setting {
  readonly key: Written;
  /** What a message calls it: the key, or the option that stands for it. */
  readonly label: string;
  /** Absent unless it is a known constant. */
  readonly value: Written | undefined;
  readonly source: Source;
  readonly scope: Scope;
  /** A higher rank wins wherever it is written. Within a rank the later wins; within rank 0, the earlier. */
  readonly rank: number;
  /** The branches and loops that it depends on. */
  readonly guards: readonly object[];
  /** Settings share this when they are made together, with nothing that could read them in between. */
  readonly stretch: unknown;
  readonly lateness?: Lateness;
  /** Takes it out, and changes nothing else. */
  readonly removal: Edit | undefined;
  /** Makes another setting beside this one. */
  readonly addition: (key: string, value: string) => Edit | undefined;
}

/** Settings that apply together: those of one file, command, conf object, builder or session. */
export interface Scope extends Annotated {
  /** In the order in which they are made. */
  readonly settings: Setting[];
  readonly launch?: Launch;
  /** It may hold keys of the application's own that merely look like Spark's. */
  readonly isMixed?: boolean;
  /** Code that we do not follow gets it, and may launch another application with it. */
  readonly isHandedOn?: boolean;
  /** Whether something that we cannot see may supply a setting. Any of the words would betray it. */
  mayAlsoSet(...words: string[]): boolean;
}

/** The Spark settings and launch commands in one file. */
export interface SettingsModel {
  readonly scopes: readonly Scope[];
  /** Those of every scope. */
  readonly all: readonly Setting[];
  readonly launches: readonly Launch[];
  /** Where `#` comments lie. Empty for Scala, whose tree has its own. */
  readonly comments: readonly Span[];
  /** Whole launch commands and properties lines, which a suppression comment above them covers. */
  readonly statements: readonly Span[];
  /** The project's own code looks the key up, so it matters whatever Spark makes of it. */
  isReadBack(key: string): boolean;
}

export function settingsModel(scopes: readonly Scope[], rest: Partial<SettingsModel> = {}): SettingsModel {
  const all = scopes.flatMap((scope) => scope.settings);
  return { scopes, all, launches: [], comments: [], statements: [], isReadBack: () => false, ...rest };
}
