import { insertWords, optionSpan, removeWords, writtenOf } from '../../model/settings/from-shell';
import {
  APPLICATION_FILE,
  isConfOption,
  lacksEquals,
  sliceOf,
  type Launch,
  type LaunchOption,
} from '../../model/settings/launch';
import { LAUNCHER_ONLY_OPTIONS } from '../../spark/config/launcher';
import { UNKNOWN } from '../../syntax/shell/expand';
import { defineSettingsRule } from '../rule';
import { fixOf } from './fixes';

export const submitOptionAfterJar = defineSettingsRule({
  id: 'submit-option-after-jar',
  group: 'correctness',
  summary: 'A launcher option after the application file, where Spark does not read it.',
  fix: 'unsafe',
  check({ settings, file, report }) {
    for (const launch of settings.launches) {
      const { application } = launch;
      // There the stray value is taken for the file, and `submit-unknown-option` names the cause.
      if (!application || launch.options.some(lacksEquals)) continue;
      const fileName = file.text.slice(application.word.start, application.word.end);
      const isFile = APPLICATION_FILE.test(application.text) || application.text.includes(UNKNOWN);
      for (const option of misplacedOptions(launch)) {
        const span = isFile ? optionSpan(option) : undefined;
        const move =
          span && application.isInline
            ? [
                insertWords(file.text.slice(span.start, span.end), application.word, file.text),
                removeWords(span, file.text),
              ]
            : [undefined];
        report({
          at: writtenOf(sliceOf(option.argument, 0, option.name.length)).at,
          message: `\`${option.name}\` comes after \`${fileName}\`, which the launcher takes for the application file, so Spark never sees it. Put it before the file.`,
          related: [{ at: application.word, message: 'All that follows this goes to the application.' }],
          fixes: [fixOf('Move it before the application file (it starts to apply)', false, ...move)],
        });
      }
    }
  },
});

function misplacedOptions({ options, lateOptions }: Launch): LaunchOption[] {
  // An option that the launcher also gets is being passed on to the application on purpose.
  const candidates = lateOptions.filter(
    (late) =>
      late.kind !== 'unknown' &&
      !options.some(
        ({ name, value }) => name === late.name && (!isConfOption(late) || value?.text === late.value?.text),
      ),
  );
  const isTelling = (option: LaunchOption): boolean =>
    isConfOption(option) ? /^spark\.[^=]+=/.test(option.value?.text ?? '') : LAUNCHER_ONLY_OPTIONS.test(option.name);
  const isMixedUp = options.length === 0 || candidates.some(isTelling);
  return candidates.filter(
    (option) =>
      isTelling(option) ||
      (option.name === '--class' && /^(?:[a-z]\w*\.)+[A-Z]/.test(option.value?.text ?? '')) ||
      (option.name === '--master' && isMixedUp),
  );
}
