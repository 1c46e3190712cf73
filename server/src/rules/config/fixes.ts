import { rewrite, type Written } from '../../model/settings/written';
import type { Edit } from '../../source/span';
import type { Fix } from '../rule';

/** A fix, provided that each of its edits could be made. */
export function fixOf(title: string, safe: boolean, ...edits: (Edit | undefined)[]): Fix | undefined {
  return edits.every((edit) => edit !== undefined) ? { title, safe, edits } : undefined;
}

/** Other code may read a variable, so changing its text is never safe. */
export function rewriteFix(title: string, safe: boolean, written: Written, text: string): Fix | undefined {
  const caution = safe && written.isShared ? " (check the variable's other uses)" : '';
  return fixOf(title + caution, safe && !written.isShared, rewrite(written, text));
}
