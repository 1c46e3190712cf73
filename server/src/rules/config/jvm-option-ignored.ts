import { retiredJvmFeature } from '../../spark/config/start-up';
import { defineSettingsRule } from '../rule';
import { fixOf } from './fixes';
import { javaFlagsOf, removeFlags } from './java-flags';
import { judgedSettings } from './judged-settings';

export const jvmOptionIgnored = defineSettingsRule({
  id: 'jvm-option-ignored',
  group: 'performance',
  summary: 'A JVM flag for a feature that Java no longer has.',
  fix: 'safe',
  check(context) {
    const { sparkVersion, report } = context;
    for (const setting of judgedSettings(context)) {
      const retired = javaFlagsOf(setting).filter(({ text }) => retiredJvmFeature(text, sparkVersion));
      const [first, ...others] = retired;
      if (!first) continue;
      const more =
        others.length > 0 ? `, and ${others.length} more retired flag${others.length > 1 ? 's' : ''} here` : '';
      const title = others.length > 0 ? 'Remove the retired flags' : `Remove ${first.text}`;
      report({
        at: first.at,
        message: `\`${first.text}\` does nothing: it belongs to ${retiredJvmFeature(first.text, sparkVersion)}. Remove it${more}.`,
        related: others.map(({ at, text }) => ({ at, message: `\`${text}\` does nothing either.` })),
        fixes: [fixOf(title, !setting.value.isShared, ...removeFlags(setting, retired))],
      });
    }
  },
});
