import { isOverridden } from '../../model/settings/effective';
import { obstacleTo } from '../../model/settings/reach';
import type { Setting } from '../../model/settings/settings-model';
import { rewrite, type Written } from '../../model/settings/written';
import type { Edit } from '../../source/span';
import { removalOf } from '../../spark/config/catalog';
import type { Fix, Related, SettingsContext } from '../rule';

/** A fix, provided that each of its edits could be made. */
export function fixOf(title: string, safe: boolean, ...edits: (Edit | undefined)[]): Fix | undefined {
  return edits.every((edit) => edit !== undefined) ? { title, safe, edits } : undefined;
}

/** Other code may read a variable, so changing its text is never safe. */
export function rewriteFix(title: string, safe: boolean, written: Written, text: string): Fix | undefined {
  const caution = safe && written.isShared ? " (check the variable's other uses)" : '';
  return fixOf(title + caution, safe && !written.isShared, rewrite(written, text));
}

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
