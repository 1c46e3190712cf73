import type { SourceFile } from '../source/source-file';
import type { SyntaxTree } from '../syntax/tree';
import type { Model } from './model';
import type { Project } from './project';
import type { FileSummary } from './summary';

export function buildModel(file: SourceFile, tree: SyntaxTree, project: Project): Model {
  return { file, tree, project };
}

export function summarize(file: SourceFile, tree: SyntaxTree): FileSummary {
  return { path: buildModel(file, tree, { declaring: () => [], mentions: () => false }).file.path };
}
