import { currentName, valueFacts } from '../../spark/config/catalog';
import { heapFault, masterFault, serializerFault } from '../../spark/config/start-up';
import { typeFault, type Fault } from '../../spark/config/values';
import { isAtLeast, type SparkVersion } from '../../spark/version';
import { InForce } from './effective';
import type { Setting } from './settings-model';

/** Why Spark, or the JVM that it starts, refuses a setting's value. */
export function faultOf(setting: Setting, version: SparkVersion): Fault | undefined {
  const text = setting.value?.text;
  if (text === undefined) return undefined;
  const facts = valueFacts(setting.key.text, version);
  const fault = facts && typeFault(facts, text);
  if (fault) return fault;

  const inForce = new InForce(setting, version);
  // Tests shrink the reserve, and the minimum with it.
  const hasMinimum = (): boolean =>
    isAtLeast(version, 2) && inForce.lacks('spark.testing') && inForce.lacks('spark.testing.reservedMemory');
  switch (currentName(setting.key.text, version)) {
    case 'spark.executor.memory':
      return heapFault(text, 'manager', hasMinimum());
    case 'spark.driver.memory':
      return heapFault(
        text,
        inForce.deployMode === 'client' ? 'jvm' : 'entry',
        hasMinimum() && inForce.lacks('spark.testing.memory'),
      );
    case 'spark.master':
      return masterFault(text, version);
    case 'spark.serializer':
      return serializerFault(text);
    default:
      return undefined;
  }
}
