import { currentName, lookUp } from '../../spark/config/catalog';
import { DRIVER_LAUNCH_KEYS, UNDECLARED_KEYS } from '../../spark/config/overlay';
import { isAtLeast, NEWEST_SPARK, type SparkVersion } from '../../spark/version';
import { InForce } from './effective';
import type { Setting } from './settings-model';

/** Why a setting is made too late to apply. A running session throws on a `static` or a `refused` key. */
export type Obstacle = 'copy' | 'after-context' | 'driver-started' | 'static' | 'refused' | 'ignored';

const REJECTS_CORE_KEYS = 'spark.sql.legacy.setCommandRejectsSparkCoreConfs';

export function isInCode({ source }: Setting): boolean {
  return source === 'conf' || source === 'builder' || source === 'system-property';
}

export function obstacleTo(setting: Setting, version: SparkVersion): Obstacle | undefined {
  const key = setting.key.text;
  if (setting.source === 'runtime') return obstacleAtRuntime(setting, version);
  if (setting.scope.isHandedOn) return undefined;
  if (isInCode(setting) && DRIVER_LAUNCH_KEYS.includes(currentName(key, version))) return 'driver-started';
  return setting.lateness?.kind;
}

function obstacleAtRuntime(setting: Setting, version: SparkVersion): Obstacle | undefined {
  const key = setting.key.text;
  const role = lookUp(key, version)?.role;
  if (role === undefined || role === 'sql' || role === 'removed') return undefined;
  if (role === 'static') return isAtLeast(version, 2, 1) ? 'static' : undefined;
  if (role === 'core' && key !== 'spark.default.parallelism' && isAtLeast(version, 3)) {
    return new InForce(setting, version).isUnset(REJECTS_CORE_KEYS) ? 'refused' : 'ignored';
  }
  const name = currentName(key, version);
  const isCore = [version, NEWEST_SPARK].some((line) => lookUp(name, line)?.role === 'core');
  return isCore || UNDECLARED_KEYS.has(key) ? 'ignored' : undefined;
}
