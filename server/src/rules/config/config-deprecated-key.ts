import { obstacleTo } from '../../model/settings/reach';
import type { Setting } from '../../model/settings/settings-model';
import { rewrite } from '../../model/settings/written';
import { currentName, hasReached, lookUp, removalOf } from '../../spark/config/catalog';
import type { KeyFacts } from '../../spark/config/key-facts';
import { isBareNumber } from '../../spark/config/quantities';
import { isAtLeast, type SparkVersion } from '../../spark/version';
import { defineSettingsRule, type Fix, type SettingsContext } from '../rule';
import { fixOf, rewriteFix } from './fixes';
import { isLeftToNoEffect, othersThan } from './judged-settings';

export const configDeprecatedKey = defineSettingsRule({
  id: 'config-deprecated-key',
  group: 'performance',
  summary: 'A key that still works, but has a newer name.',
  fix: 'safe',
  check(context) {
    const { settings, sparkVersion, report } = context;
    for (const setting of settings.all) {
      const { key } = setting;
      const facts = lookUp(key.text, sparkVersion);
      const successor = facts?.role === 'alias' || facts?.deprecated ? facts.successor : undefined;
      if (!facts || !successor || removalOf(key.text, sparkVersion) || isLeftToNoEffect(setting, context)) continue;
      // Before the oldest line of the catalog, the newer name may not exist yet.
      if (!existsIn(successor, facts.deprecated, sparkVersion)) continue;

      const newer = setting.scope.settings.find((other) => other.key.text === successor);
      // A running session refuses some keys under their new name only.
      const canRename = !newer && !obstacleTo(setting, sparkVersion);
      report({
        at: key.at,
        message: newer
          ? `\`${key.text}\` is superseded by \`${successor}\`, which is set too. Remove the old key.`
          : `\`${key.text}\` is deprecated, and a later Spark may ignore it. Use \`${successor}\`.`,
        related: othersThan(setting, [newer]),
        fixes: canRename ? [renameFix(setting, facts, successor, context)] : [],
      });
    }
  },
});

function renameFix(
  setting: Setting,
  facts: KeyFacts,
  successor: string,
  { settings, sparkVersion }: SettingsContext,
): Fix | undefined {
  const { key, value, scope } = setting;
  const title = `Rename to ${successor}`;
  if (facts.translated) {
    const size =
      key.text.endsWith('.mb') && value && isBareNumber(value.text) ? rewrite(value, `${value.text}m`) : undefined;
    return fixOf(`${title} (check the unit)`, false, rewrite(key, successor), size);
  }
  const newer = lookUp(successor, sparkVersion);
  if (facts.role !== 'alias' && newer?.fallback !== key.text) {
    return newer?.type === facts.type ? rewriteFix(`${title} (check its meaning)`, false, key, successor) : undefined;
  }
  const hasTwin = scope.settings.some(
    (other) => other.key.text !== key.text && currentName(other.key.text, sparkVersion) === successor,
  );
  const isContested = hasTwin || scope.mayAlsoSet(successor) || settings.isReadBack(key.text);
  return rewriteFix(
    isContested ? `${title} (check where else it is set or read)` : title,
    !isContested,
    key,
    successor,
  );
}

function existsIn(successor: string, deprecatedIn: string | undefined, version: SparkVersion): boolean {
  const facts = lookUp(successor, version);
  if (!facts || isAtLeast(version, 2, 4)) return facts !== undefined;
  // Spark's own list dates some deprecations before the release that brought the new name.
  const releases = [deprecatedIn, facts.since].filter((release) => release !== undefined);
  return releases.length > 0 && releases.every((release) => hasReached(version, release));
}
