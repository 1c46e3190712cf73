import { InForce, plainDefault } from '../../model/settings/effective';
import { faultOf } from '../../model/settings/faults';
import type { Scope, Setting } from '../../model/settings/settings-model';
import { currentName, defaultOf } from '../../spark/config/catalog';
import { memoryLayout, type MemoryLayout } from '../../spark/config/memory';
import { MIB } from '../../spark/config/quantities';
import { isLocalMaster } from '../../spark/config/start-up';
import type { SparkVersion } from '../../spark/version';

export interface PlanInput {
  readonly key: string;
  readonly value: string;
  /** An `unknown` input is set to something that is not a constant, so its default stands in. */
  readonly origin: 'set' | 'default' | 'unknown';
}

/** What some settings ask of a cluster. Sizes are in bytes. */
export interface MemoryPlan {
  readonly heap: number;
  readonly cores: number;
  /** Tasks that one executor runs at once. */
  readonly slots: number;
  readonly layout: MemoryLayout;
  /** In local mode the driver is the only executor. */
  readonly isLocal: boolean;
  /** Absent when the cluster decides. With dynamic allocation, the most. */
  readonly executors: number | undefined;
  readonly isDynamic: boolean;
  readonly inputs: readonly PlanInput[];
}

/** Why there is no plan: Spark would not start. */
export interface Refusal {
  readonly refusal: string;
}

const SIZING_KEY =
  /^spark\.(?:executor\.(?:memory\w*|minMemoryOverhead|pyspark\.memory|cores|instances)|memory\.(?:fraction|storageFraction|offHeap\.\w+)|task\.cpus|cores\.max)$/;

/** The setting is one that the picture is drawn from. */
export function shapesMemory(setting: Setting, version: SparkVersion): boolean {
  const key = currentName(setting.key.text, version);
  if (setting.source === 'runtime' || setting.lateness) return false;
  return SIZING_KEY.test(key) || (key === 'spark.driver.memory' && isLocalMaster(new InForce(setting, version).master));
}

export function memoryPlan(
  anchor: { scope: Scope; guards: readonly object[] },
  version: SparkVersion,
): MemoryPlan | Refusal {
  const inForce = new InForce(anchor, version);
  const inputs: PlanInput[] = [];
  const refusals: string[] = [];

  /** An input that is unset and has no default of interest is left out of the list. */
  const read = (key: string, fallback?: number): number | undefined => {
    const setting = inForce.setting(key);
    const fault = setting && faultOf(setting, version);
    if (fault) refusals.push(`Spark refuses \`${setting.value?.text}\` for \`${key}\`. ${fault.reason}.`);
    const value = inForce.number(key);
    if (value !== undefined) inputs.push({ key, value: setting?.value?.text ?? '', origin: 'set' });
    else if (fallback !== undefined || !inForce.lacks(key)) {
      const text = fallback === undefined ? 'unset' : (defaultOf(key, version) ?? String(fallback));
      inputs.push({ key, value: text, origin: inForce.lacks(key) ? 'default' : 'unknown' });
    }
    return value ?? fallback;
  };
  const readOrDefault = (key: string, otherwise = 0): number =>
    read(key, Number(plainDefault(key, version) ?? otherwise)) ?? otherwise;

  const master = inForce.master ?? '';
  const isLocal = isLocalMaster(master);
  const isStandalone = master.startsWith('spark://');
  const hasContainer = !isLocal && !isStandalone;
  const heap = readOrDefault(isLocal ? 'spark.driver.memory' : 'spark.executor.memory');
  const fraction = readOrDefault('spark.memory.fraction');
  const storageFraction = readOrDefault('spark.memory.storageFraction');
  const cores = isLocal ? localThreads(master, inputs) : readOrDefault('spark.executor.cores', 1);
  const slots = Math.floor(cores / (read('spark.task.cpus') ?? 1));
  const hasOffHeap = inForce.value('spark.memory.offHeap.enabled') === true;
  const offHeap = hasOffHeap ? readOrDefault('spark.memory.offHeap.size') : 0;
  const overhead = hasContainer ? read('spark.executor.memoryOverhead') : 0;
  const overheadFactor = overhead === undefined ? readOrDefault('spark.executor.memoryOverheadFactor', 0.1) : 0;
  const minimumOverhead = read('spark.executor.minMemoryOverhead') ?? 384 * MIB;
  const python = hasContainer ? (read('spark.executor.pyspark.memory') ?? 0) : 0;
  const isDynamic = !isLocal && inForce.value('spark.dynamicAllocation.enabled') === true;
  const executors = isLocal ? 1 : countExecutors();

  if (!(slots >= 1 && Number.isFinite(slots))) refusals.push('An executor has too few cores for one task.');
  if (hasOffHeap && offHeap === 0 && inputs.every(({ origin }) => origin !== 'unknown')) {
    refusals.push('Off-heap memory is on but has no size.');
  }
  if (refusals[0] !== undefined) return { refusal: refusals[0] };
  const layout = memoryLayout({
    heap,
    fraction,
    storageFraction,
    offHeap,
    overhead,
    overheadFactor,
    minimumOverhead,
    python,
    slots,
  });
  return { heap, cores, slots, layout, isLocal, executors, isDynamic, inputs };

  function countExecutors(): number | undefined {
    if (isDynamic) return read('spark.dynamicAllocation.maxExecutors');
    if (isStandalone || (master === '' && !inForce.lacks('spark.cores.max'))) {
      const cap = read('spark.cores.max');
      return cap && inForce.number('spark.executor.cores') ? Math.floor(cap / cores) : undefined;
    }
    const hasDefault = master !== '' && inForce.lacks('spark.executor.instances');
    return read('spark.executor.instances', hasDefault ? 2 : undefined);
  }
}

function localThreads(master: string, inputs: PlanInput[]): number {
  const isEveryCore = master.includes('*');
  inputs.push({
    key: 'spark.master',
    value: isEveryCore ? 'local[1]' : master,
    origin: isEveryCore ? 'unknown' : 'set',
  });
  return Number(/\d+/.exec(isEveryCore ? '' : master)?.[0] ?? 1);
}
