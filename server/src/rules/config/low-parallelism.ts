import { InForce, latest } from '../../model/settings/effective';
import { PARALLELISM_KEYS } from '../../spark/config/overlay';
import { defineSettingsRule } from '../rule';
import { rewriteFix } from './fixes';
import { judgedSettings, othersThan } from './judged-settings';

export const lowParallelism = defineSettingsRule({
  id: 'low-parallelism',
  group: 'performance',
  summary: 'Fewer shuffle partitions than the job has cores.',
  fix: 'unsafe',
  check(context) {
    for (const setting of judgedSettings(context)) {
      const { key, value } = setting;
      if (!PARALLELISM_KEYS.includes(key.text)) continue;
      const inForce = new InForce(setting, context.sparkVersion);
      const partitions = inForce.number(key.text);
      const slots = inForce.totalSlots;
      if (inForce.setting(key.text) !== setting || !partitions || !slots || partitions >= slots) continue;
      // Adaptive execution starts from this count instead.
      if (key.text.includes('.sql.') && !inForce.lacks('spark.sql.adaptive.coalescePartitions.initialPartitionNum'))
        continue;

      const involved = [setting, ...(inForce.totalCores?.from ?? [])];
      const last = latest(setting, ...involved);
      context.report({
        at: last.key.at,
        message: `\`${key.text}\` is ${partitions} but the job can run ${slots} tasks at once, so cores stand idle after each shuffle. Use ${2 * slots} to ${3 * slots} partitions.`,
        related: othersThan(last, involved),
        fixes: [
          rewriteFix(`Use ${2 * slots} partitions (output may come in more files)`, false, value, String(2 * slots)),
        ],
      });
    }
  },
});
