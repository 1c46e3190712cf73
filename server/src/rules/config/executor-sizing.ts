import { PARALLELISM_KEYS } from '../../spark/config/overlay';
import { formatQuantity, MIB } from '../../spark/config/quantities';
import { isLocalMaster } from '../../spark/config/start-up';
import { defineSettingsRule } from '../rule';
import { checkCombinations, type Combination } from './combinations';

const MOST_CORES = 5;
const MOST_TASKS_PER_CORE = 100;
const CORES = 'spark.executor.cores';
const HEAP = 'spark.executor.memory';
const OVERHEAD = 'spark.executor.memoryOverhead';

function parallelism(key: string): Combination {
  return {
    keys: [key, CORES, 'spark.executor.instances', 'spark.cores.max'],
    message(inForce, { isEnabled }) {
      const [partitions, slots] = [inForce.number(key), inForce.totalSlots];
      if (!partitions || !slots || (partitions < slots && isEnabled('low-parallelism'))) return undefined;
      const start = `\`${key}\` is ${partitions} for ${slots} tasks at once`;
      const advice = `Start from ${2 * slots} to ${3 * slots}.`;
      if (partitions < 2 * slots) return `${start}, so one slow task leaves the other cores waiting. ${advice}`;
      const isFixedSize = inForce.value('spark.dynamicAllocation.enabled') !== true;
      return isFixedSize && partitions > MOST_TASKS_PER_CORE * slots
        ? `${start}, so scheduling may cost more than the work. ${advice}`
        : undefined;
    },
  };
}

function forTestsOnly(key: string): Combination {
  return {
    keys: [key],
    message: (_inForce, { file }) =>
      file.isTest
        ? undefined
        : `\`${key}\` is for Spark's own tests, and upsets its memory accounting. Size the heap instead.`,
  };
}

const SIZING: readonly Combination[] = [
  {
    keys: [CORES],
    message(inForce) {
      const cores = inForce.number(CORES) ?? 0;
      if (cores <= MOST_CORES || isLocalMaster(inForce.master)) return undefined;
      return `${cores} cores share one executor's heap and its garbage collector. Try more executors of at most ${MOST_CORES} cores.`;
    },
  },
  {
    keys: [HEAP, OVERHEAD],
    message(inForce) {
      const [heap, overhead] = [inForce.number(HEAP), inForce.number(OVERHEAD)];
      if (!heap || overhead === undefined) return undefined;
      const tenth = Math.floor(heap / MIB / 10) * MIB;
      if (overhead >= tenth) return undefined;
      return `An overhead of ${formatQuantity('size', overhead)} is under a tenth of the heap, so the container may be killed for using too much memory. Leave it unset, or give it at least ${formatQuantity('size', tenth)}.`;
    },
  },
  ...PARALLELISM_KEYS.map(parallelism),
  {
    keys: ['spark.memory.offHeap.enabled'],
    message: (inForce) =>
      // Native engines come as plugins, and need it.
      inForce.value('spark.memory.offHeap.enabled') === true && inForce.lacks('spark.plugins')
        ? 'Off-heap memory adds to each container, and SQL operators then use it instead of the heap. Keep it only if garbage collection was the bottleneck.'
        : undefined,
  },
  ...['spark.testing', 'spark.testing.memory', 'spark.testing.reservedMemory'].map(forTestsOnly),
  {
    keys: ['spark.local.dir'],
    message: (inForce) =>
      isLocalMaster(inForce.master)
        ? undefined
        : "On executors, the cluster manager's own directories override `spark.local.dir`. Set the scratch space there.",
  },
];

export const executorSizing = defineSettingsRule({
  id: 'executor-sizing',
  group: 'advice',
  summary: 'Executor cores, memory or parallelism outside the usual proportions.',
  check: (context) => checkCombinations(SIZING, context),
});
