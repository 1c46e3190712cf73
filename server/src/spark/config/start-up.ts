// Values that the key's own parser takes, and the launcher, the JVM or the context then refuses.
import { isAtLeast, type SparkVersion } from '../version';
import { MINIMUM_HEAP } from './memory';
import { USUAL_VALUES } from './overlay';
import { formatQuantity, isBareNumber, MIB, parseQuantity, writeQuantity } from './quantities';
import { isTypoOf } from './spelling';
import type { Fault } from './values';

const LOCAL_MASTER = /^(?:local(?:\[(?:0*[1-9]\d*|\*)(?:\s*,\s*\d+)?\])?|local-cluster\[.*\])$/;
/** A bare heap below this was meant in gigabytes. */
const SMALLEST_LIKELY_MEGABYTES = 256;

export function isLocalMaster(master: string | undefined): boolean {
  return master !== undefined && /^local(?:\[|$)/.test(master);
}

/**
 * `reader` is who reads the text: Spark's memory manager (an executor's heap), the JVM as `-Xmx` (a driver's in
 * client mode), or only the typed entry (a driver's in YARN cluster mode).
 */
export function heapFault(
  written: string,
  reader: 'manager' | 'jvm' | 'entry',
  hasMinimum: boolean,
): Fault | undefined {
  const text = written.trim();
  const bytes = parseQuantity('size', text, reader === 'entry' ? MIB : 1);
  if (bytes === undefined) return undefined;
  if (isBareNumber(text) && reader !== 'entry' && bytes < MINIMUM_HEAP) {
    const repair = { text: `${text}${bytes < SMALLEST_LIKELY_MEGABYTES ? 'g' : 'm'}`, isCertain: false };
    return { reason: `A heap with no unit is read as ${formatQuantity('size', bytes)}`, repair };
  }
  if (isBareNumber(text) && reader === 'manager') {
    const repair = { text: writeQuantity('size', bytes), isCertain: true };
    return { reason: 'A heap with no unit is read as bytes by the context but as MiB by the cluster manager', repair };
  }
  if (hasMinimum && bytes < MINIMUM_HEAP) {
    return { reason: 'Spark needs a heap of at least 450 MiB', repair: { text: '512m', isCertain: false } };
  }
  if (reader !== 'jvm' || !/[ib]$/i.test(text)) return undefined;
  const repair = { text: text.replace(/[ib]+$/i, ''), isCertain: true };
  return { reason: 'The launcher hands it to the JVM as `-Xmx`, whose units have one letter', repair };
}

export function masterFault(text: string, version: SparkVersion): Fault | undefined {
  if (/^yarn-(?:client|cluster)$/.test(text)) {
    const reason = `Since Spark 3.0 the master is \`yarn\`, with deploy mode \`${text.slice('yarn-'.length)}\``;
    return isAtLeast(version, 3) ? { reason } : undefined;
  }
  if (text.startsWith('mesos://')) return isAtLeast(version, 4) ? { reason: 'Spark 4.0 dropped Mesos' } : undefined;
  if (LOCAL_MASTER.test(text) || text === 'yarn') return undefined;

  // Other cluster managers can be plugged in, so only near misses of Spark's own are judged.
  const [, word = '', threads] = /^\s*([a-z]+)\s*(?:[[(]\s*([\d*]*)\s*[\])]?)?\s*$/i.exec(text) ?? [];
  const meant = ['local', 'yarn'].find((name) => name === word.toLowerCase() || isTypoOf(word.toLowerCase(), name));
  if (!meant) return undefined;
  const repaired = threads === undefined ? meant : `${meant}[${threads}]`;
  const reason = 'A master is `local`, `local[N]`, `local[*]`, `yarn` or a URL';
  return masterIsValid(repaired) ? { reason, repair: { text: repaired, isCertain: true } } : { reason };
}

function masterIsValid(text: string): boolean {
  return text === 'yarn' || LOCAL_MASTER.test(text);
}

export function serializerFault(text: string): Fault | undefined {
  const classes = USUAL_VALUES.get('spark.serializer') ?? [];
  const lower = text.toLowerCase();
  const meant = classes.find((name) => {
    const simple = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
    return [name.toLowerCase(), simple, simple.replace('serializer', '')].some(
      (form) => lower === form || (form.includes('.') && isTypoOf(lower, form)),
    );
  });
  if (meant === undefined || classes.includes(text)) return undefined;
  return { reason: 'There is no such class', repair: { text: meant, isCertain: true } };
}

/** The flags that Spark refuses among a key's Java options. */
export function refusedJavaFlags(key: string, version: SparkVersion): RegExp | undefined {
  if (key.startsWith('spark.driver.')) return isAtLeast(version, 2) ? /^-Xmx/ : undefined;
  const isChecked = key !== 'spark.executor.defaultJavaOptions' || isAtLeast(version, 4);
  return isChecked ? /^-(?:Xmx|Dspark)/ : undefined;
}

/** What a flag belongs to, if every JVM that can run this Spark ignores it. */
export function retiredJvmFeature(flag: string, version: SparkVersion): string | undefined {
  const name = /^-XX:[+-]?(\w+)/.exec(flag)?.[1] ?? '';
  // Spark ran on Java 7, which has a permanent generation, until 2.2.
  if (/^(?:Max)?PermSize$|PermGen/.test(name)) {
    return isAtLeast(version, 2, 2) ? 'the permanent generation, which Java 8 removed' : undefined;
  }
  if (!isAtLeast(version, 4)) return undefined;
  if (/CMS|^UseConcMarkSweepGC$|^UseParNewGC$/.test(name)) return 'the CMS collector, which Java 14 removed';
  return name === 'UnlockCommercialFeatures' ? "Oracle's commercial features, which Java 11 made free" : undefined;
}
