import { formatOf } from '../../source/document';
import { ifReadable } from '../../source/file-system';
import { hasSparkHint } from '../project/text-scan';
import type { Workspace } from '../workspace';
import { checkFile, type Outcome } from './check-file';
import type { ParseAhead } from './parse-ahead';

/** How much text is parsed ahead at a time. Its trees take six times the room. */
const CHARACTERS_AHEAD = 8_000_000;

/** The text of a file that is sure to be parsed as a whole. */
export function textToParse(workspace: Workspace, path: string): string | undefined {
  const document = formatOf(path) === 'plain' ? ifReadable(() => workspace.read(path)) : undefined;
  return document && !document.cells && hasSparkHint(document) ? document.text : undefined;
}

/** Announces each stretch of the paths to the parsing thread, just before the stretch is gone through. */
function* announced(workspace: Workspace, paths: readonly string[], ahead: ParseAhead): Generator<string> {
  for (let start = 0, end = 0; start < paths.length; start = end) {
    const texts: string[] = [];
    for (let length = 0; end < paths.length && length < CHARACTERS_AHEAD; end++) {
      const text = textToParse(workspace, paths[end] as string);
      if (text !== undefined) texts.push(text);
      length += text?.length ?? 0;
    }
    ahead.expect(texts);
    yield* paths.slice(start, end);
  }
}

/** Checks runs of paths in order, with or without a second thread to do the parsing. */
export async function checkRuns(
  workspace: Workspace,
  runs: Iterable<readonly string[]>,
  parsesAhead: boolean,
  onChecked: (outcome: Outcome) => void | Promise<void>,
): Promise<void> {
  const ahead = parsesAhead ? new (await import('./parse-ahead')).ParseAhead() : undefined;
  workspace.takeTreesFrom(ahead);
  try {
    for (const paths of runs) {
      for (const path of ahead ? announced(workspace, paths, ahead) : paths)
        await onChecked(await checkFile(workspace, path));
    }
  } finally {
    workspace.takeTreesFrom(undefined);
    ahead?.stop();
  }
}
