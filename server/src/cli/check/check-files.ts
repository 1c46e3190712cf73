import type { FileResult } from '../../engine/finding';
import { failedResult } from '../../engine/problems';
import { Progress } from './progress';
import type { Targets } from './targets';

/** The result for each of the targets, in their order. */
export async function checkFiles({ workspace, paths }: Targets): Promise<FileResult[]> {
  const progress = new Progress('Checked', paths.length);
  const results: FileResult[] = [];
  try {
    for (const path of paths) {
      try {
        results.push(await workspace.check(workspace.read(path)));
      } catch (error) {
        results.push(failedResult(path, error));
      }
      progress.advance();
    }
  } finally {
    progress.clear();
  }
  return results;
}
