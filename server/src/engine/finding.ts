import type { Location } from '../source/document';
import type { LocatedEdit } from '../source/edits';
import type { Range } from '../source/positions';

export type Severity = 'error' | 'warning' | 'info';

export interface RelatedLocation extends Location {
  readonly message: string;
}

export interface FindingFix {
  readonly title: string;
  readonly safe: boolean;
  readonly edits: readonly LocatedEdit[];
}

export interface Finding extends Location {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly RelatedLocation[];
  /** Best first. */
  readonly fixes: readonly FindingFix[];
  /** Unique within its file, and unchanged when the code moves or is reformatted. */
  readonly fingerprint: string;
}

/** Something that kept a file from being wholly checked or fixed. A file with a `syntax` problem was still checked. */
export interface Problem {
  readonly path: string;
  readonly kind: 'syntax' | 'unreadable' | 'limit' | 'internal' | 'unwritable';
  readonly message: string;
  readonly range?: Range;
  readonly cell?: number;
}

export interface FileResult {
  readonly path: string;
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
  /** The findings that a baseline accepts, which are left out of `findings`. */
  readonly accepted?: readonly Finding[];
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
