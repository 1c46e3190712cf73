import type { SourceFile } from '../../source/source-file';
import type { SparkVersion } from '../../spark/version';
import type { Model } from '../model';
import type { SettingsModel } from './settings-model';

export function settingsFromScala(model: Model): SettingsModel | undefined {
  void model;
  return undefined;
}

export function settingsFromText(file: SourceFile, version: SparkVersion): Promise<SettingsModel | undefined> {
  void [file, version];
  return Promise.resolve(undefined);
}
