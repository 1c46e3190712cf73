import { plainValue, winnerOf } from '../../model/settings/effective';
import type { Setting } from '../../model/settings/settings-model';
import type { SparkVersion } from '../../spark/version';
import { defineSettingsRule, type Report } from '../rule';
import { fixOf } from './fixes';
import { othersThan } from './judged-settings';

/** Authors expect a second list to add to the first. */
const LIST_KEY = /(?:\.jars|\.files|\.pyFiles|\.packages|\.extensions|JavaOptions|ClassPath|Listeners)$/;

export const configOverridden = defineSettingsRule({
  id: 'config-overridden',
  group: 'performance',
  summary: 'A key set twice to different values, so that one is lost.',
  fix: 'safe',
  check({ settings, sparkVersion, report }) {
    for (const scope of settings.scopes) {
      const standing = new Map<string, Setting>();
      for (const later of scope.settings) {
        const earlier = standing.get(later.key.text);
        const isRival = earlier !== undefined && earlier.stretch === later.stretch;
        standing.set(later.key.text, isRival ? winnerOf(earlier, later) : later);
        if (isRival && differ(earlier, later, sparkVersion)) report(describe(earlier, later));
      }
    }
  },
});

function differ(earlier: Setting, later: Setting, version: SparkVersion): boolean {
  // Overriding options that a script shares between commands is what the variable is for.
  if (later.scope.launch && (earlier.key.isShared || later.key.isShared)) return false;
  const [first, second] = [earlier, later].map((setting) => plainValue(setting, version) ?? setting.value?.text);
  return first !== undefined && second !== undefined && first !== second;
}

function describe(earlier: Setting, later: Setting): Report {
  const winner = winnerOf(earlier, later);
  const loser = winner === earlier ? later : earlier;
  const isOutranked = winner.rank > loser.rank && winner.source === 'option';
  const reason = isOutranked ? `, since \`${winner.label}\` beats \`--conf\`` : '';
  const advice = LIST_KEY.test(later.key.text) ? 'To use both, join them in one value.' : 'Keep one.';
  return {
    at: later.key.at,
    message: `\`${later.label}\` is set twice: \`${winner.value?.text}\` wins and \`${loser.value?.text}\` is lost${reason}. ${advice}`,
    related: othersThan(later, [earlier]),
    fixes: [fixOf('Remove the setting that is lost', true, loser.removal)],
  };
}
