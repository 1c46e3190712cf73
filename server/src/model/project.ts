import type { FileSummary } from './summary';

/** What a file's model may ask about the rest of its project. The answers are all that its findings depend on. */
export interface Project {
  /**
   * Summaries of the other Scala files that may declare this simple name: a class, object, trait, enum or package
   * object at any depth, or an unindented `def` or `val`. Extra files do no harm.
   */
  declaring(name: string): readonly FileSummary[];
  /** Whether any Scala, shell or settings file, this one included, holds one of these strings. */
  mentions(strings: readonly string[]): boolean;
}

export const NO_PROJECT: Project = { declaring: () => [], mentions: () => false };
