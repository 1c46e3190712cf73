import type { SourceFile } from '../source/source-file';
import type { SyntaxTree } from '../syntax/tree';
import type { Project } from './project';

export interface Model {
  readonly file: SourceFile;
  readonly tree: SyntaxTree;
  readonly project: Project;
}
