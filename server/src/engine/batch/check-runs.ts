import type { Workspace } from '../workspace';
import { checkFile, type Outcome } from './check-file';
import type { LookAhead } from './look-ahead';

/** Checks runs of paths, with or without a second thread to do the parsing. */
export async function checkRuns(
  workspace: Workspace,
  runs: Iterable<readonly string[]>,
  ahead: LookAhead | undefined,
  onChecked: (outcome: Outcome) => void | Promise<void>,
): Promise<void> {
  for (const run of runs) {
    for await (const paths of ahead?.inTurn(run) ?? [run]) {
      for (const path of paths) await onChecked(await checkFile(workspace, path));
    }
  }
}
