import { InForce, latest } from '../../model/settings/effective';
import type { Launch } from '../../model/settings/launch';
import { currentName } from '../../spark/config/catalog';
import type { SettingsContext } from '../rule';
import { judgedSettings, othersThan } from './judged-settings';

/** A test of some settings taken together. */
export interface Combination {
  /** It is considered wherever one of these is set, and is reported at the last that is. */
  readonly keys: readonly string[];
  message(inForce: InForce, context: SettingsContext, launch: Launch | undefined): string | undefined;
}

export function checkCombinations(table: readonly Combination[], context: SettingsContext): void {
  for (const setting of judgedSettings(context)) {
    if (setting.source === 'runtime') continue;
    const key = currentName(setting.key.text, context.sparkVersion);
    const inForce = new InForce(setting, context.sparkVersion);
    for (const combination of table) {
      if (!combination.keys.includes(key) || inForce.setting(key) !== setting) continue;
      const message = combination.message(inForce, context, setting.scope.launch);
      if (!message) continue;
      const involved = combination.keys.map((each) => inForce.setting(each));
      const last = latest(setting, ...involved);
      context.report({ at: last.key.at, message, related: othersThan(last, involved) });
    }
  }
}
