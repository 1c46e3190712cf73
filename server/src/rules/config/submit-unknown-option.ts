import { writtenOf } from '../../model/settings/from-shell';
import { lacksEquals, sliceOf, type Launch, type LaunchOption } from '../../model/settings/launch';
import { isPlaceholder } from '../../model/settings/written';
import { firstLineOf } from '../../spark/config/catalog';
import { nearestOptions, optionKind } from '../../spark/config/launcher';
import { formatSparkVersion, NEWEST_SPARK, type SparkVersion } from '../../spark/version';
import { defineSettingsRule, type Report } from '../rule';
import { rewriteFix } from './fixes';

export const submitUnknownOption = defineSettingsRule({
  id: 'submit-unknown-option',
  group: 'correctness',
  summary: 'An option that the launcher refuses.',
  fix: 'safe',
  check({ settings, sparkVersion, report }) {
    for (const launch of settings.launches) {
      for (const option of launch.options) {
        if (option.mayBeApplications || isPlaceholder(option.name)) continue;
        const finding = option.kind === 'unknown' ? unknownName(option, launch, sparkVersion) : badValue(option);
        if (finding) report(finding);
      }
    }
  },
});

function unknownName({ name, argument }: LaunchOption, launch: Launch, version: SparkVersion): Report | undefined {
  const written = writtenOf(sliceOf(argument, 0, name.length));
  const { at } = written;
  if (optionKind(name, NEWEST_SPARK)) {
    return {
      at,
      message: `Spark ${formatSparkVersion(version)} refuses \`${name}\`, which came with Spark ${firstLineOf(name)}. Remove it.`,
    };
  }
  const nearest = nearestOptions(name, launch.launcher, version);
  // A shell has more options than we know, such as the Scala compiler's.
  if (launch.isShell && (nearest.length === 0 || /^-\w/.test(name))) return undefined;

  const problem = /^-*[^\w-]/.test(name)
    ? `\`${name}\` has a typographic dash, so \`${launch.launcher}\` does not recognize it.`
    : `\`${launch.launcher}\` has no option \`${name}\`, and stops.`;
  const otherwise = /^-[DX]/.test(name)
    ? 'Java options go, quoted as one word, in `--driver-java-options` or an `extraJavaOptions` key.'
    : "The application's own options go after its file.";
  const advice = nearest.length > 0 ? `Did you mean ${nearest.map((each) => `\`${each}\``).join(' or ')}?` : otherwise;
  return {
    at,
    message: `${problem} ${advice}`,
    fixes: nearest.map((meant) => rewriteFix(`Change to ${meant}`, nearest.length === 1, written, meant)),
  };
}

function badValue(option: LaunchOption): Report | undefined {
  const { name, argument, value, kind } = option;
  if (kind !== 'option') return undefined;
  if (!value)
    return {
      at: writtenOf(argument).at,
      message: `\`${name}\` has no value, so the launch fails. Give it one, or remove it.`,
    };
  if (!lacksEquals(option)) return undefined;
  return {
    at: writtenOf(value).at,
    message: `\`${name} ${value.text}\` has no \`=\`, so the launcher stops. Write \`key=value\`, with no spaces.`,
  };
}
