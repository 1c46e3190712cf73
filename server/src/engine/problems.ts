import { locate, type Document } from '../source/document';
import { causeOf, SourceError } from '../source/source-error';
import { NestingError } from '../syntax/parser';
import type { SyntaxTree } from '../syntax/tree';
import { ConfigError } from './errors';
import type { FileResult, Problem } from './finding';

/** One problem stands for all of a file's syntax errors, since later ones often follow from the first. */
export function syntaxProblems(document: Document, tree: SyntaxTree | undefined): Problem[] {
  const first = tree?.errors[0];
  if (!first) return [];
  const { path, range, cell } = locate(document, first);
  return [{ path, kind: 'syntax', message: 'Syntax error. The code around it may not be fully checked.', range, cell }];
}

/** The result for a file whose check threw. A broken configuration is not the file's fault, and is thrown on. */
export function failedResult(path: string, error: unknown): FileResult {
  if (error instanceof ConfigError) throw error;
  const kind = error instanceof SourceError ? error.kind : error instanceof NestingError ? 'limit' : 'internal';
  const cause = kind === 'internal' ? `sparkcheck failed on it (${causeOf(error)})` : causeOf(error);
  return { path, findings: [], problems: [{ path, kind, message: `Not checked: ${cause}.` }] };
}
