import type { SourceFile } from '../../source/source-file';
import type { SparkVersion } from '../../spark/version';
import type { Model } from '../model';
import { NO_PROJECT, type Project } from '../project';
import { stringOf } from '../values';
import { mayHoldSettings } from './files';
import { settingsFromProperties } from './from-properties';
import { scopesOfScala } from './from-scala';
import { settingsFromShell } from './from-shell';
import { settingsModel, type SettingsModel } from './settings-model';

const GETTERS = 'get getOption getInt getLong getDouble getBoolean getString getConf getProperty contains'.split(' ');

export function settingsFromScala(model: Model): SettingsModel | undefined {
  const scopes = scopesOfScala(model);
  const isReadBack = (key: string): boolean =>
    model.allCalls.some(({ name, args }) => GETTERS.includes(name.text) && stringOf(args[0]?.value) === key) ||
    isLookedUp(key, model.project);
  return scopes.length > 0 ? settingsModel(scopes, { isReadBack }) : undefined;
}

/** Nothing for a script or a properties file that is not Spark's. */
export async function settingsFromText(
  file: SourceFile,
  version: SparkVersion,
  project: Project = NO_PROJECT,
): Promise<SettingsModel | undefined> {
  if (!mayHoldSettings(file.language, file.text)) return undefined;
  // What this file itself mentions belongs to another of its commands, or is commented out.
  const isSetElsewhere = (words: string[]): boolean =>
    words.some((word) => !file.text.includes(word) && project.mentions([word]));
  const settings =
    file.language === 'shell'
      ? await settingsFromShell(file.text, version, isSetElsewhere)
      : settingsFromProperties(file, isSetElsewhere);
  return settings && { ...settings, isReadBack: (key) => isLookedUp(key, project) };
}

function isLookedUp(key: string, project: Project): boolean {
  return project.mentions(GETTERS.map((getter) => `.${getter}("${key}"`));
}
