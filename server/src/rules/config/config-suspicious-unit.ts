import { faultOf } from '../../model/settings/faults';
import { unitSlipOf } from '../../spark/config/likely-unit';
import { formatQuantity } from '../../spark/config/quantities';
import { defineSettingsRule } from '../rule';
import { rewriteFix } from './fixes';
import { judgedSettings } from './judged-settings';

/** The unit of a bare heap depends on who reads it, which `config-invalid-value` works out. */
const HEAP_KEY = /^spark\.(?:driver|executor)\.memory$/;

export const configSuspiciousUnit = defineSettingsRule({
  id: 'config-suspicious-unit',
  group: 'performance',
  summary: 'A bare number that Spark reads in another unit than its author meant.',
  fix: 'unsafe',
  check(context) {
    const { sparkVersion, report } = context;
    for (const setting of judgedSettings(context)) {
      const { key, value, label } = setting;
      const slip = HEAP_KEY.test(key.text) ? undefined : unitSlipOf(key.text, value.text, sparkVersion);
      if (!slip || (context.isEnabled('config-invalid-value') && faultOf(setting, sparkVersion))) continue;
      const [read, usual] = [slip.read, slip.usual].map((amount) => formatQuantity(slip.dimension, amount));
      report({
        at: value.at,
        message: `Spark reads \`${value.text}\` for \`${label}\` as ${read}, where ${usual} is usual. Write the unit, as in \`${slip.likely}\`.`,
        fixes: [rewriteFix(`Change to ${slip.likely} (check the unit)`, false, value, slip.likely)],
      });
    }
  },
});
