import { ingredientsOf } from '../../model/flow';
import type { Value } from '../../model/values';
import type { Span } from '../../source/span';
import type { Fix } from '../rule';

/** A predicate of terms joined by OR. */
export interface OrChain {
  readonly form: 'text' | 'column';
  readonly at: Span;
  /** The most terms that it can have. Infinity when unknown. */
  readonly terms: number;
  readonly isWrittenOut?: boolean;
  /** The collection for whose elements it has one term each. */
  readonly over?: Value;
  readonly fix: () => Fix | undefined;
}

/** Whether a value is worked out from an element of some collection. */
export function comesFromElement(value: Value, isOurs: (element: Value) => boolean): boolean {
  const isSource = ({ origin }: Value): boolean => origin === 'element' || origin === 'carried' || origin === 'merge';
  return [...ingredientsOf(value, isSource)].some((each) => each.origin === 'element' && isOurs(each));
}
