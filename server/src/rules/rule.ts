import type { Model } from '../model/model';
import type { SettingsModel } from '../model/settings/settings-model';
import type { SourceFile } from '../source/source-file';
import type { Edit, Site, Span } from '../source/span';
import type { SparkVersion } from '../spark/version';

export type Group = 'correctness' | 'performance' | 'advice';

export interface Fix {
  readonly title: string;
  /** A safe fix always compiles and leaves the job's results as they were. */
  readonly safe: boolean;
  /** They do not overlap. New lines are written `\n`; the engine converts them to the file's own line end. */
  readonly edits: readonly Edit[];
}

export interface Related {
  readonly at: Span | Site;
  readonly message: string;
}

export interface Report {
  readonly at: Span;
  readonly message: string;
  readonly related?: readonly Related[];
  /** Best first. Absent entries are dropped, so a fix builder can return `undefined`. */
  readonly fixes?: readonly (Fix | undefined)[];
}

/** A whole-number option, set per rule in `sparkcheck.json`. */
export interface RuleOption {
  readonly description: string;
  readonly default: number;
  readonly minimum: number;
}

interface Context<Option extends string> {
  readonly file: SourceFile;
  readonly sparkVersion: SparkVersion;
  readonly options: Readonly<Record<Option, number>>;
  /** Lets a rule leave a cause to a more specific rule. */
  readonly isEnabled: (ruleId: string) => boolean;
  readonly report: (report: Report) => void;
}

export interface CodeContext<Option extends string = string> extends Context<Option> {
  readonly model: Model;
}

export interface SettingsContext<Option extends string = string> extends Context<Option> {
  readonly settings: SettingsModel;
}

interface Description<Option extends string> {
  readonly id: string;
  readonly group: Group;
  /** One sentence, for the rule list. */
  readonly summary: string;
  /** The safest kind of fix that the rule offers, if any. */
  readonly fix?: 'safe' | 'unsafe';
  readonly options?: Readonly<Record<Option, RuleOption>>;
  /** A performance rule that matters on tiny data too, and so stays on in test sources. */
  readonly appliesToTests?: boolean;
}

/** Runs on Scala files. */
export interface CodeRule<Option extends string = string> extends Description<Option> {
  readonly reads: 'code';
  check(this: void, context: CodeContext<Option>): void;
}

/** Runs on any file that holds Spark settings or launch commands. */
export interface SettingsRule<Option extends string = string> extends Description<Option> {
  readonly reads: 'settings';
  check(this: void, context: SettingsContext<Option>): void;
}

export type Rule = CodeRule | SettingsRule;

export function defineRule<Option extends string = never>(rule: Omit<CodeRule<Option>, 'reads'>): CodeRule {
  return { reads: 'code', ...rule };
}

export function defineSettingsRule<Option extends string = never>(
  rule: Omit<SettingsRule<Option>, 'reads'>,
): SettingsRule {
  return { reads: 'settings', ...rule };
}

export function safeFix(title: string, ...edits: Edit[]): Fix {
  return { title, safe: true, edits };
}

export function unsafeFix(title: string, ...edits: Edit[]): Fix {
  return { title, safe: false, edits };
}
