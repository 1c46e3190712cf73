import { InForce } from '../../model/settings/effective';
import { faultOf } from '../../model/settings/faults';
import { isInCode } from '../../model/settings/reach';
import { rewrite } from '../../model/settings/written';
import { DEPLOY_MODE } from '../../spark/config/launcher';
import { refusedJavaFlags } from '../../spark/config/start-up';
import type { Fault } from '../../spark/config/values';
import type { SparkVersion } from '../../spark/version';
import { defineSettingsRule, type Fix, type Report } from '../rule';
import { fixOf, rewriteFix } from './fixes';
import { javaFlagsOf, removeFlags } from './java-flags';
import { judgedSettings, type ValuedSetting } from './judged-settings';

export const configInvalidValue = defineSettingsRule({
  id: 'config-invalid-value',
  group: 'correctness',
  summary: 'A value that Spark or the JVM refuses.',
  fix: 'safe',
  check(context) {
    const { sparkVersion, report } = context;
    for (const setting of judgedSettings(context)) {
      const fault = faultOf(setting, sparkVersion);
      const finding = fault ? valueReport(setting, fault, sparkVersion) : flagReport(setting, sparkVersion);
      if (finding) report(finding);
    }
  },
});

function valueReport(setting: ValuedSetting, { reason, repair }: Fault, version: SparkVersion): Report {
  const { label, value } = setting;
  const title = repair && `Change to ${repair.text}${repair.isCertain ? '' : ' (check that it is what you meant)'}`;
  return {
    at: value.at,
    message: `Spark refuses \`${value.text}\` for \`${label}\`. ${reason}${repair ? `: write \`${repair.text}\`` : ''}.`,
    fixes: [repair && title ? rewriteFix(title, repair.isCertain, value, repair.text) : yarnFix(setting, version)],
  };
}

function yarnFix(setting: ValuedSetting, version: SparkVersion): Fix | undefined {
  const { key, value } = setting;
  const mode = /^yarn-(client|cluster)$/.exec(value.text)?.[1];
  if (!mode || key.text !== 'spark.master') return undefined;
  const inForce = new InForce(setting, version);
  const isUnstated = inForce.lacks(DEPLOY_MODE);
  if (inForce.value(DEPLOY_MODE) === mode || (isUnstated && mode === 'client')) {
    return rewriteFix('Change to yarn', true, value, 'yarn');
  }
  // Code cannot choose cluster mode: its driver is already running.
  if (!isUnstated || isInCode(setting)) return undefined;
  const edits = [setting.addition(DEPLOY_MODE, mode), rewrite(value, 'yarn')];
  return fixOf('Change to yarn, in cluster mode', !value.isShared, ...edits);
}

function flagReport(setting: ValuedSetting, version: SparkVersion): Report | undefined {
  const refused = refusedJavaFlags(setting.key.text, version);
  const flag = javaFlagsOf(setting).find(({ text }) => refused?.test(text));
  if (!flag) return undefined;
  const heapKey = setting.key.text.replace(/\w+$/, 'memory');
  const instead = flag.text.startsWith('-Xmx')
    ? `Set the heap with \`${heapKey}\``
    : 'Make it a Spark setting of its own';
  return {
    at: flag.at,
    message: `Spark refuses to start with \`${flag.text}\` in \`${setting.label}\`. ${instead}.`,
    fixes: [fixOf(`Remove ${flag.text} (then set it the proper way)`, false, ...removeFlags(setting, [flag]))],
  };
}
