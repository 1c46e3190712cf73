import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import type { Project } from '../model/project';
import { settingsFromScala, settingsFromText } from '../model/settings/read';
import type { SettingsModel } from '../model/settings/settings-model';
import type { Document } from '../source/document';
import type { Annotated } from '../source/memo';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';
import type { SparkVersion } from '../spark/version';
import type { SyntaxTree } from '../syntax/tree';
import type { Configuration } from './configuration/configurations';
import { isProgram } from './project/text-scan';
import type { Trees } from './project/trees';

/** Everything that is known of one version of a file. */
export interface Analysis extends Annotated {
  readonly document: Document;
  readonly file: SourceFile;
  readonly sparkVersion: SparkVersion;
  /** Only Scala has a tree and a model. */
  readonly tree?: SyntaxTree;
  readonly model?: Model;
  readonly settings?: SettingsModel;
  /** In source order. */
  readonly comments: readonly Span[];
}

export async function analyze(
  document: Document,
  { sparkVersion, isTest }: Configuration,
  project: Project,
  trees: Trees,
): Promise<Analysis> {
  const { path, language, text, cells } = document;
  const file = { path, language, text, cells, isTest };
  if (language !== 'scala') {
    const settings = await settingsFromText(file, sparkVersion, project);
    return { document, file, sparkVersion, settings, comments: settings?.comments ?? [] };
  }
  const tree = await trees.parse(document, !isTest && !cells && !isProgram(text));
  const model = buildModel(file, tree, project);
  return { document, file, sparkVersion, tree, model, settings: settingsFromScala(model), comments: tree.comments };
}
