import { InForce } from '../../model/settings/effective';
import type { Setting } from '../../model/settings/settings-model';
import { lookUp, removalOf } from '../../spark/config/catalog';
import { LEGACY_MEMORY_KEYS, REMOVED_KEYS } from '../../spark/config/overlay';
import { formatSparkVersion, isAtLeast, type SparkVersion } from '../../spark/version';
import { defineSettingsRule } from '../rule';
import { fixOf } from './fixes';

const LEGACY_MODE = 'spark.memory.useLegacyMode';

export const configRemovedKey = defineSettingsRule({
  id: 'config-removed-key',
  group: 'correctness',
  summary: 'A key that the target Spark version no longer reads.',
  fix: 'safe',
  check({ settings, sparkVersion, report }) {
    for (const setting of settings.all) {
      const message = removedMessage(setting, sparkVersion) ?? legacyMessage(setting, sparkVersion);
      if (!message || settings.isReadBack(setting.key.text)) continue;
      report({ at: setting.key.at, message, fixes: [fixOf('Remove the setting', true, setting.removal)] });
    }
  },
});

function removedMessage({ key, value }: Setting, version: SparkVersion): string | undefined {
  const removal = removalOf(key.text, version);
  if (!removal) return undefined;
  const facts = lookUp(key.text, version);
  const isRefused = facts?.role === 'removed' && value !== undefined && value.text !== facts.default;
  const outcome = isRefused ? 'throws when it is set' : 'ignores it';
  const since = removal.version.split('.').slice(0, 2).join('.');
  return `\`${key.text}\` is gone as of Spark ${since}, and Spark ${formatSparkVersion(version)} ${outcome}. ${advice(removal.successor)}`;
}

function legacyMessage(setting: Setting, version: SparkVersion): string | undefined {
  const key = setting.key.text;
  if (!LEGACY_MEMORY_KEYS.includes(key) || !isAtLeast(version, 1, 6)) return undefined;
  const inForce = new InForce(setting, version);
  if (!inForce.isUnset(LEGACY_MODE) && inForce.setting(LEGACY_MODE)?.value?.text !== 'false') return undefined;
  return `Since Spark 1.6, \`${key}\` is ignored unless \`${LEGACY_MODE}\` is on. ${advice(REMOVED_KEYS.get(key)?.successor)}`;
}

function advice(successor: string | undefined): string {
  return successor ? `Remove it, and tune \`${successor}\` if you need to.` : 'Remove it.';
}
