import { digestOf } from '../digest';
import type { FileResult } from '../finding';
import { failedResult } from '../problems';
import type { Checked, Workspace } from '../workspace';

/** A result, with all that it depends on. Plain data. */
export interface Entry extends Checked {
  /** Of the file's own text. */
  readonly digest: string;
}

/** A file that could not be read has a result, but nothing that it could be reused for. */
export type Outcome = Entry | { readonly result: FileResult; readonly digest?: undefined };

export async function checkFile(workspace: Workspace, path: string): Promise<Outcome> {
  try {
    const document = workspace.read(path);
    const { result, configurationKey, answers } = await workspace.checkAfresh(document);
    return { result, configurationKey, answers, digest: digestOf(document) };
  } catch (error) {
    return { result: failedResult(path, error) };
  }
}
