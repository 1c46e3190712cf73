import { isOverridden } from '../../model/settings/effective';
import { obstacleTo } from '../../model/settings/reach';
import type { Setting } from '../../model/settings/settings-model';
import { type Written } from '../../model/settings/written';
import { removalOf } from '../../spark/config/catalog';
import type { Related, SettingsContext } from '../rule';

export function isLeftToNoEffect(setting: Setting, { sparkVersion, isEnabled }: SettingsContext): boolean {
  return isEnabled('config-no-effect') && obstacleTo(setting, sparkVersion) !== undefined;
}

export type ValuedSetting = Setting & { readonly value: Written };

/** The settings whose value is known, and is one that Spark will read. */
export function judgedSettings(context: SettingsContext): ValuedSetting[] {
  return context.settings.all.filter(
    (setting): setting is ValuedSetting =>
      setting.value !== undefined &&
      !removalOf(setting.key.text, context.sparkVersion) &&
      !isOverridden(setting) &&
      !isLeftToNoEffect(setting, context),
  );
}

export function othersThan(reported: Setting, involved: readonly (Setting | undefined)[]): Related[] {
  return involved.flatMap((setting) =>
    setting && setting !== reported ? [{ at: setting.key.at, message: `\`${setting.label}\` is set here.` }] : [],
  );
}
