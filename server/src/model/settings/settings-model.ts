import type { Span } from '../../source/span';

/** The Spark settings and launch commands in one file. */
export interface SettingsModel {
  /** Where `#` comments lie. Empty for Scala, whose tree has its own. */
  readonly comments: readonly Span[];
  /** Whole launch commands and properties lines, which a suppression comment above them covers. */
  readonly statements: readonly Span[];
}
