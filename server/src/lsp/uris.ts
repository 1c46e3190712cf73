import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';

/** The engine knows a file on disk by its path, and any other document by its URI. */
export function toPath(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : uri;
}

export function toUri(path: string): string {
  return isAbsolute(path) ? URI.file(path).toString() : path;
}
