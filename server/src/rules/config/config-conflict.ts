import { DEPLOY_MODE } from '../../spark/config/launcher';
import { formatQuantity } from '../../spark/config/quantities';
import { isLocalMaster } from '../../spark/config/start-up';
import { defineSettingsRule } from '../rule';
import { checkCombinations, type Combination } from './combinations';

const OFF_HEAP = 'spark.memory.offHeap.enabled';
const OFF_HEAP_SIZE = 'spark.memory.offHeap.size';
const TASK_CPUS = 'spark.task.cpus';
const CORES = 'spark.executor.cores';
const HEARTBEAT = 'spark.executor.heartbeatInterval';
const TIMEOUT = 'spark.network.timeout';
const DYNAMIC = 'spark.dynamicAllocation.enabled';
const MINIMUM = 'spark.dynamicAllocation.minExecutors';
const MAXIMUM = 'spark.dynamicAllocation.maxExecutors';
const AUTHENTICATE = 'spark.authenticate';
const MASTER = 'spark.master';

function aboveMaximum(key: string): Combination {
  return {
    keys: [key, MAXIMUM],
    message(inForce) {
      const [count, maximum] = [inForce.number(key), inForce.number(MAXIMUM)];
      // Bounds that contradict each other are wrong wherever dynamic allocation gets turned on.
      const isDynamic = inForce.value(DYNAMIC) === true || (key === MINIMUM && inForce.lacks(DYNAMIC));
      if (count === undefined || maximum === undefined || count <= maximum) return undefined;
      if (!isDynamic || isLocalMaster(inForce.master)) return undefined;
      return `\`${inForce.setting(key)?.label}\` is ${count}, above \`${MAXIMUM}\` at ${maximum}, so dynamic allocation fails to start. Lower the one or raise the other.`;
    },
  };
}

function needsAuthentication(key: string): Combination {
  return {
    keys: [key, AUTHENTICATE],
    message: (inForce) =>
      inForce.value(key) === true && inForce.value(AUTHENTICATE) === false
        ? `\`${key}\` is on and \`${AUTHENTICATE}\` is off, so Spark fails to start. Turn authentication on.`
        : undefined,
  };
}

const CONFLICTS: readonly Combination[] = [
  {
    keys: [OFF_HEAP, OFF_HEAP_SIZE],
    message: (inForce) =>
      inForce.value(OFF_HEAP) === true && inForce.numberOrDefault(OFF_HEAP_SIZE) === 0
        ? `Off-heap memory is on but has no size, so Spark fails to start. Set \`${OFF_HEAP_SIZE}\` above zero.`
        : undefined,
  },
  {
    keys: [TASK_CPUS, CORES],
    message(inForce) {
      const [cpus, cores] = [inForce.number(TASK_CPUS), inForce.number(CORES)];
      if (!cpus || !cores || cpus <= cores) return undefined;
      return `A task needs ${cpus} cores and an executor has ${cores}, so Spark fails to start. Keep \`${TASK_CPUS}\` within \`${CORES}\`.`;
    },
  },
  {
    keys: [HEARTBEAT, TIMEOUT],
    message(inForce) {
      const [heartbeat, timeout] = [inForce.numberOrDefault(HEARTBEAT), inForce.numberOrDefault(TIMEOUT)];
      if (!heartbeat || !timeout || heartbeat < timeout) return undefined;
      return `The heartbeat interval (${formatQuantity('time', heartbeat)}) is not below the network timeout (${formatQuantity('time', timeout)}), so Spark fails to start. Lower \`${HEARTBEAT}\` or raise \`${TIMEOUT}\`.`;
    },
  },
  ...[MINIMUM, 'spark.dynamicAllocation.initialExecutors', 'spark.executor.instances'].map(aboveMaximum),
  ...['spark.network.crypto.enabled', 'spark.authenticate.enableSaslEncryption'].map(needsAuthentication),
  {
    keys: [MASTER, DEPLOY_MODE],
    message(inForce, _context, launch) {
      if (!launch || inForce.value(DEPLOY_MODE) !== 'cluster') return undefined;
      const subject =
        launch.launcher === 'spark-submit'
          ? isLocalMaster(inForce.master) && 'A local master'
          : `\`${launch.launcher}\``;
      return subject ? `${subject} cannot run in cluster mode, so the launcher stops. Use client mode.` : undefined;
    },
  },
];

export const configConflict = defineSettingsRule({
  id: 'config-conflict',
  group: 'correctness',
  summary: 'Settings that together stop Spark from starting.',
  check: (context) => checkCombinations(CONFLICTS, context),
});
