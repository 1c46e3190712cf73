import type { Break } from '../../model/settings/continuations';
import { defineSettingsRule } from '../rule';
import { fixOf } from './fixes';

const CAUSES: Readonly<Record<Break['cause'], readonly [problem: string, remedy: string]>> = {
  space: ['A space follows this backslash', 'Remove the space'],
  comment: ['A comment follows this backslash', 'Move the comment above the command'],
  'comment-line': ['A comment interrupts the command', 'Move the comment above the command'],
  'blank-line': ['A blank line follows this backslash', 'Remove the blank line'],
  'missing-backslash': ['This line has no backslash', 'Add the backslash'],
};

export const submitBrokenCommand = defineSettingsRule({
  id: 'submit-broken-command',
  group: 'correctness',
  summary: 'A launch command that the shell cuts short, or that names no application file.',
  fix: 'safe',
  check({ settings, file, report }) {
    for (const launch of settings.launches) {
      for (const { cause, at, lost, repair } of launch.breaks) {
        const [problem, remedy] = CAUSES[cause];
        report({
          at,
          message: `${problem}, so the shell ends \`${launch.launcher}\` here and runs \`${file.text.slice(lost.start, lost.end)}\` as a command of its own. ${remedy}.`,
          fixes: [repair && fixOf(remedy, true, ...repair)],
        });
      }
      const lacksFile = launch.needsApplication && !launch.application && !launch.hasUnknownArguments;
      // With no arguments at all, it is run for its usage text.
      if (!lacksFile || launch.options.length === 0) continue;
      report({
        at: launch.name,
        message:
          'This `spark-submit` names no application file, so it stops with an error. Add the jar after the options.',
      });
    }
  },
});
