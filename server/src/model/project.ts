import type { FileSummary } from './summary';

/** What a file's model may ask about the rest of its project. The answers are all that its findings depend on. */
export interface Project {
  /**
   * Summaries of the other Scala files that may declare this simple name: a class, object, trait, enum or package
   * object at any depth, or an unindented `def` or `val`. Extra files do no harm. `wanted` is the
   * qualified name of the class or package that is looked for, which spares parsing the files of other packages.
   */
  declaring(name: string, wanted: string): readonly FileSummary[];
  /** Whether `declaring` may give anything for this name. It parses nothing. */
  declares(name: string): boolean;
  /** Whether any Scala, shell or settings file, this one included, holds one of these strings outside its comment lines. */
  mentions(strings: readonly string[]): boolean;
}

export const NO_PROJECT: Project = { declaring: () => [], declares: () => false, mentions: () => false };
