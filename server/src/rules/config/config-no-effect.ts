import { InForce } from '../../model/settings/effective';
import { wordsFor } from '../../model/settings/from-shell';
import { obstacleTo, type Obstacle } from '../../model/settings/reach';
import type { Setting } from '../../model/settings/settings-model';
import { isSparkKey, removalOf } from '../../spark/config/catalog';
import { KRYO_MARKERS, KRYO_SERIALIZER } from '../../spark/config/overlay';
import { rewrite } from '../../model/settings/written';
import { defineSettingsRule, type Report, type SettingsContext } from '../rule';
import { fixOf } from './fixes';
import { othersThan } from './judged-settings';

const SET_IT_EARLIER = 'Set it on the session builder, or with `--conf`.';

const MESSAGES: Readonly<Record<Obstacle, (key: string, setting: Setting) => string>> = {
  copy: (key) =>
    `\`getConf\` returns a copy, so setting \`${key}\` on it changes nothing. Set it before the context is made.`,
  'after-context': (key) =>
    `Spark has already copied this conf, so \`${key}\` never reaches it. Set it before the context is made.`,
  'driver-started': (key, { value }) =>
    `The driver is already running when this code sets \`${key}\`, so it has no effect. Launch with \`${wordsFor(key, value && !/\s/.test(value.text) ? value.text : '…')}\` instead.`,
  static: (key) =>
    `\`${key}\` is fixed once the session exists, so this throws an AnalysisException. ${SET_IT_EARLIER}`,
  refused: (key) =>
    `\`${key}\` is fixed once the context exists, so this throws an AnalysisException. ${SET_IT_EARLIER}`,
  ignored: (key) =>
    `Spark reads \`${key}\` from the context's own conf, so setting it on the session is ignored. ${SET_IT_EARLIER}`,
};

export const configNoEffect = defineSettingsRule({
  id: 'config-no-effect',
  group: 'correctness',
  summary: 'A setting made where it cannot apply.',
  fix: 'unsafe',
  check(context) {
    for (const setting of context.settings.all) {
      const finding =
        tooLate(setting, context) ?? registratorWithoutKryo(setting, context) ?? countOnStandalone(setting, context);
      if (finding) context.report(finding);
    }
  },
});

function tooLate(setting: Setting, { sparkVersion, settings }: SettingsContext): Report | undefined {
  const { key, lateness } = setting;
  const obstacle = obstacleTo(setting, sparkVersion);
  if (!obstacle || removalOf(key.text, sparkVersion)) return undefined;
  // A conf also serves as a plain map, for the application's own keys or a library's.
  if (lateness && !isSparkKey(key.text) && !key.text.startsWith('spark.hadoop.')) return undefined;
  if (obstacle === 'ignored' && settings.isReadBack(key.text)) return undefined;
  const context = obstacle === 'after-context' && lateness?.kind === 'after-context' ? lateness : undefined;
  return {
    at: key.at,
    message: MESSAGES[obstacle](setting.label, setting),
    related: context && [{ at: context.context, message: 'The conf is copied here.' }],
    fixes: [context?.move && fixOf('Move it before the context (the setting starts to apply)', false, ...context.move)],
  };
}

function registratorWithoutKryo(setting: Setting, { sparkVersion, file }: SettingsContext): Report | undefined {
  if (!/^spark\.kryo\.(?:registrator|classesToRegister)$/.test(setting.key.text)) return undefined;
  const inForce = new InForce(setting, sparkVersion);
  const serializer = inForce.setting('spark.serializer');
  const isJava = serializer?.value?.text.endsWith('.JavaSerializer') ?? inForce.isUnset('spark.serializer');
  // A Kryo encoder, or a serializer made by hand, uses the registrations whatever the job's serializer is.
  const byHand = ['Encoders.kryo', 'new KryoSerializer'];
  if (!isJava || byHand.some((word) => file.text.includes(word))) return undefined;
  if (setting.scope.mayAlsoSet(...KRYO_MARKERS, ...byHand)) return undefined;
  const edit = serializer?.value
    ? rewrite(serializer.value, KRYO_SERIALIZER)
    : setting.addition('spark.serializer', KRYO_SERIALIZER);
  return {
    at: setting.key.at,
    message: `\`${setting.label}\` does nothing for your classes while Spark uses Java serialization. Set \`spark.serializer\` to Kryo.`,
    related: othersThan(setting, [serializer]),
    fixes: [fixOf('Select Kryo (check that it can serialize your classes)', false, edit)],
  };
}

function countOnStandalone(setting: Setting, { sparkVersion }: SettingsContext): Report | undefined {
  const inForce = new InForce(setting, sparkVersion);
  if (setting.label !== '--num-executors' || !inForce.master?.startsWith('spark://')) return undefined;
  const cores = (inForce.number('spark.executor.instances') ?? 0) * (inForce.number('spark.executor.cores') ?? 0);
  const isCapped = !inForce.lacks('spark.cores.max');
  const { key, value } = setting;
  const edits =
    value && !value.isShared && !key.isShared && cores > 0 && !isCapped
      ? [{ ...key.at, text: '--total-executor-cores' }, rewrite(value, String(cores))]
      : [undefined];
  return {
    at: key.at,
    message: `A standalone master ignores \`--num-executors\`. ${isCapped ? 'The cap on total cores decides the count, so remove it.' : 'Cap the job with `--total-executor-cores` instead.'}`,
    fixes: [
      isCapped
        ? fixOf('Remove it (check the cap on cores)', false, setting.removal)
        : fixOf(`Ask for ${cores} cores in all (the job no longer takes every free core)`, false, ...edits),
    ],
  };
}
