import { InForce } from '../../model/settings/effective';
import { obstacleTo } from '../../model/settings/reach';
import { hasReached, lookUp, removalOf } from '../../spark/config/catalog';
import { isAtLeast, type SparkVersion } from '../../spark/version';
import { defineSettingsRule } from '../rule';
import { isLeftToNoEffect, othersThan, rewriteFix } from './shared';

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
      const isSameThing = facts.role === 'alias' && !facts.translated;
      const isUncontested = !setting.scope.mayAlsoSet(successor) && !settings.isReadBack(key.text);
      const isOnlyAlias = new InForce(setting, sparkVersion).setting(successor) === setting;
      const isSafe = isSameThing && isUncontested && isOnlyAlias;
      const title = isSafe
        ? `Rename to ${successor}`
        : `Rename to ${successor} (check ${isSameThing ? 'where else it is set or read' : 'the value'})`;
      // A running session refuses some keys under their new name only.
      const canRename = !newer && !obstacleTo(setting, sparkVersion);
      report({
        at: key.at,
        message: newer
          ? `\`${key.text}\` is superseded by \`${successor}\`, which is set too. Remove the old key.`
          : `\`${key.text}\` is deprecated, and a later Spark may ignore it. Use \`${successor}\`.`,
        related: othersThan(setting, [newer]),
        fixes: canRename ? [rewriteFix(title, isSafe, key, successor)] : [],
      });
    }
  },
});

function existsIn(successor: string, deprecatedIn: string | undefined, version: SparkVersion): boolean {
  const facts = lookUp(successor, version);
  return facts !== undefined && (isAtLeast(version, 2, 4) || hasReached(version, deprecatedIn ?? facts.since ?? '2.4'));
}
