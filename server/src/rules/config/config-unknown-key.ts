import { InForce } from '../../model/settings/effective';
import type { Setting } from '../../model/settings/settings-model';
import { currentName, removalOf } from '../../spark/config/catalog';
import { nearMissOf, type NearMiss } from '../../spark/config/spelling';
import { defineSettingsRule } from '../rule';
import { rewriteFix } from './fixes';

const HINTS: Readonly<Record<NearMiss['cause'], string>> = {
  space: ', because of the space in it',
  case: ', because keys are case-sensitive',
  prefix: ', because it lacks the `spark.` prefix',
  spelling: '',
};

export const configUnknownKey = defineSettingsRule({
  id: 'config-unknown-key',
  group: 'correctness',
  summary: 'A near miss of a real key, which Spark ignores without a word.',
  fix: 'unsafe',
  check({ settings, sparkVersion, report }) {
    for (const setting of settings.all) {
      const { key } = setting;
      const miss = nearMissOf(key.text);
      if (!miss || (isAmongForeignKeys(setting) && !/^\s*spark/i.test(key.text))) continue;
      if (settings.isReadBack(key.text)) continue;

      const meant = currentName(miss.key, sparkVersion);
      const isRemoved = removalOf(meant, sparkVersion) !== undefined;
      const canRename = !isRemoved && new InForce(setting, sparkVersion).lacks(meant);
      const advice = isRemoved
        ? `It resembles \`${meant}\`, which is no longer read either.`
        : `Did you mean \`${meant}\`?`;
      report({
        at: key.at,
        message: `Spark ignores \`${key.text}\`${HINTS[miss.cause]}. ${advice}`,
        fixes: canRename ? [rewriteFix(`Change to ${meant} (the setting starts to apply)`, false, key, meant)] : [],
      });
    }
  },
});

function isAmongForeignKeys({ source, scope }: Setting): boolean {
  return source === 'system-property' || scope.isMixed === true;
}
