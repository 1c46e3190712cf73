import { isInCode } from '../../model/settings/reach';
import { defineSettingsRule } from '../rule';
import { judgedSettings } from './judged-settings';

export const hardcodedMaster = defineSettingsRule({
  id: 'hardcoded-master',
  group: 'advice',
  summary: 'A master written into the code, which overrides `spark-submit`.',
  check(context) {
    const { file, report } = context;
    if (file.isTest || file.cells) return;
    for (const setting of judgedSettings(context)) {
      const isFallback = setting.rank === 0 || setting.guards.length > 0;
      if (setting.key.text !== 'spark.master' || !isInCode(setting) || isFallback) continue;
      report({
        at: setting.value.at,
        message: `The master \`${setting.value.text}\` in the code overrides \`spark-submit --master\`, wherever the job is sent. Leave it to the launcher, or use \`setIfMissing\`.`,
      });
    }
  },
});
