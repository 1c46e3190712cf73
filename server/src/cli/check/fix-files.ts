import type { FileResult, Problem } from '../../engine/finding';
import { chosenFix, fixDocument, type FixOptions } from '../../engine/fix';
import type { Workspace } from '../../engine/workspace';
import type { Document } from '../../source/document';
import { causeOf, SourceError } from '../../source/source-error';
import { Progress } from './progress';

export interface Change {
  readonly before: Document;
  readonly after: Document;
  /** How many findings it fixes. */
  readonly fixed: number;
}

export interface Fixes {
  readonly changes: readonly Change[];
  readonly problems: readonly Problem[];
}

/** Fixes one file after another. `save` throws for a change that cannot be kept; the workspace sees the others. */
export async function fixFiles(
  workspace: Workspace,
  results: readonly FileResult[],
  options: FixOptions,
  save: (change: Change) => void,
): Promise<Fixes> {
  const fixable = results.filter(({ findings }) => findings.some((finding) => chosenFix(finding, options)));
  const progress = new Progress('Fixed', fixable.length);
  const changes: Change[] = [];
  const problems: Problem[] = [];
  for (const { path } of fixable) {
    try {
      const before = workspace.read(path);
      const { document: after, fixed, refusals } = await fixDocument(workspace, before, options);
      problems.push(...refusals);
      if (fixed > 0) {
        save({ before, after, fixed });
        workspace.open(after);
        changes.push({ before, after, fixed });
      }
    } catch (error) {
      const kind = error instanceof SourceError ? error.kind : 'internal';
      problems.push({ path, kind, message: `Not fixed: ${causeOf(error)}.` });
    }
    progress.advance();
  }
  progress.clear();
  return { changes, problems };
}
