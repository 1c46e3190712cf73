// What reflection cannot see. Keys are written without their `spark.` prefix.
import type { KeyFacts } from './key-facts';
import { KIB, MIB, SECOND } from './quantities';

type Extra = Omit<KeyFacts, 'role'>;

function prefixed(names: string): string[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `spark.${name}`);
}

function table<Row>(groups: readonly (readonly [string, Row])[]): ReadonlyMap<string, Row> {
  return new Map(groups.flatMap(([names, row]) => prefixed(names).map((key) => [key, row] as const)));
}

function transport(suffixes: string): string {
  return ['shuffle', 'rpc', 'files'].map((module) => suffixes.replace(/\S+/g, `${module}.$&`)).join(' ');
}

/** Keys that Spark reads as plain strings, or declares in a module that the catalog is not generated from. */
// prettier-ignore
export const UNDECLARED_KEYS = table<Extra>([
  [`app.name master local.dir driver.defaultJavaOptions executor.defaultJavaOptions python.profile.dump
    ${transport('io.mode')}`, { type: 'string' }],
  [`logConf files.overwrite python.profile
    ${transport('io.enableVerboseMetrics io.enableTcpKeepAlive')}`, { type: 'boolean', default: 'false' }],
  [`files.useFetchCache network.io.preferDirectBufs streaming.kafka.consumer.cache.enabled
    ${transport('io.preferDirectBufs io.lazyFD')}`, { type: 'boolean', default: 'true' }],
  ['port.maxRetries', { type: 'int', default: '16' }],
  [transport('io.maxRetries'), { type: 'int', default: '3' }],
  [transport('io.numConnectionsPerPeer'), { type: 'int', default: '1' }],
  [transport('io.backLog io.serverThreads io.clientThreads io.receiveBuffer io.sendBuffer'), { type: 'int' }],
  [transport('io.retryWait'), { type: 'time', unit: SECOND, default: '5s' }],
  [transport('sasl.timeout'), { type: 'time', unit: SECOND, default: '30s' }],
  [transport('io.connectionTimeout io.connectionCreationTimeout'),
    { type: 'time', unit: SECOND, fallback: 'spark.network.timeout' }],
  ['files.fetchTimeout', { type: 'time', unit: SECOND, default: '60s' }],
  ['python.worker.memory', { type: 'size', unit: MIB, default: '512m' }],
  ['shuffle.service.index.cache.size', { type: 'size', unit: 1, default: '100m' }],
  ['streaming.kafka.maxRatePerPartition streaming.kafka.minRatePerPartition streaming.kafka.consumer.poll.ms',
    { type: 'long' }],
  ['graphx.pregel.checkpointInterval', { type: 'int', default: '-1' }],
]);

/** Checks that Spark makes at start-up, outside the entry's own parser. */
export const START_UP_CHECKS = table<Extra>([
  ['memory.fraction', { min: 'zero', max: 'one' }],
  ['submit.deployMode', { choices: ['client', 'cluster'] }],
  ['scheduler.mode', { choices: ['FAIR', 'FIFO'], anyCase: true }],
  ['kryoserializer.buffer', { limit: '2048m', unit: KIB }],
  ['kryoserializer.buffer.max', { limit: '2048m' }],
  ['rpc.message.maxSize', { limit: '2048' }],
  // Spark asks only whether it is set.
  ['testing', { type: 'string' }],
]);

/** The usual size of a setting whose default says nothing of it. */
export const USUAL_SIZES = table([
  ['executor.memoryOverhead driver.memoryOverhead yarn.am.memoryOverhead executor.pyspark.memory', '1g'],
  ['memory.offHeap.size', '2g'],
]);

/** Worth completing, though other values are allowed too. */
export const USUAL_VALUES = table<readonly string[]>([
  ['serializer', ['org.apache.spark.serializer.KryoSerializer', 'org.apache.spark.serializer.JavaSerializer']],
  ['master', ['local[*]', 'yarn', 'spark://', 'k8s://']],
  ['io.compression.codec eventLog.compression.codec', ['lz4', 'lzf', 'snappy', 'zstd']],
]);

export interface Removal {
  readonly version: string;
  readonly successor?: string;
}

/** Read in Spark 1.6 to 2.4 only when `spark.memory.useLegacyMode` is on. */
export const LEGACY_MEMORY_KEYS = prefixed('storage.memoryFraction shuffle.memoryFraction storage.unrollFraction');

/** Spark keeps no list of the core keys that it dropped. A version is the first known not to read the key. */
// prettier-ignore
export const REMOVED_KEYS = table<Removal>([
  ['storage.memoryFraction', { version: '3.0', successor: 'spark.memory.storageFraction' }],
  ['shuffle.memoryFraction', { version: '3.0', successor: 'spark.memory.fraction' }],
  [`memory.useLegacyMode storage.safetyFraction shuffle.safetyFraction storage.unrollFraction
    driver.allowMultipleContexts`, { version: '3.0' }],
  ['core.connection.ack.wait.timeout core.connection.auth.wait.timeout akka.timeout',
    { version: '2.0', successor: 'spark.network.timeout' }],
  ['shuffle.consolidateFiles shuffle.blockTransferService sql.tungsten.enabled sql.unsafe.enabled sql.codegen',
    { version: '1.6' }],
  [`cleaner.ttl closure.serializer broadcast.factory broadcast.port fileserver.port replClassServer.port
    externalBlockStore.url externalBlockStore.baseDir externalBlockStore.blockManager tachyonStore.url
    tachyonStore.baseDir sql.dialect`, { version: '2.0' }],
  ['shuffle.spill', { version: '1.6' }],
  ['sql.parquet.cacheMetadata', { version: '2.4' }],
]);

export const REMOVED_PREFIXES = table<Removal>([
  ['akka.', { version: '2.0' }],
  ['mesos.', { version: '4.0' }],
]);

/** Deprecated by Spark and declared nowhere, yet still read. */
export const STILL_READ_PREFIXES = prefixed('shuffle.server.');

/** Any key may follow these. */
export const OPEN_PREFIXES = prefixed(`
  hadoop. hive. executorEnv. metrics.conf. sql.catalog. datasource. sql.streaming.stateStore.rocksdb. ssl.
  driver.resource. executor.resource. task.resource. worker.resource. yarn.am.resource. yarn.driver.resource.
  yarn.executor.resource. yarn.appMasterEnv. yarn.shuffle. security.credentials. yarn.security.
  network.crypto.config. io.encryption.commons.config. kafka. connect. mesos. plugins.internal.conf. shuffle.plugin.
  kubernetes.driver.label. kubernetes.driver.annotation. kubernetes.driver.secrets. kubernetes.driver.secretKeyRef.
  kubernetes.driver.volumes. kubernetes.driver.node.selector. kubernetes.driver.service.label.
  kubernetes.driver.service.annotation. kubernetes.executor.label. kubernetes.executor.annotation.
  kubernetes.executor.secrets. kubernetes.executor.secretKeyRef. kubernetes.executor.volumes.
  kubernetes.executor.node.selector. kubernetes.node.selector. kubernetes.driverEnv. kubernetes.authenticate.
`);

/** Keys that never existed, and are too far from the real one for spelling to find it. */
export const SLIPS = table([
  ['storage.storageFraction', 'spark.memory.storageFraction'],
  ['memory.memoryFraction', 'spark.memory.fraction'],
  ['num.executors executor.num executor.number', 'spark.executor.instances'],
  ['total.executor.cores executor.cores.max', 'spark.cores.max'],
  ['sql.default.parallelism', 'spark.default.parallelism'],
  ['offHeap.enabled', 'spark.memory.offHeap.enabled'],
  ['offHeap.size', 'spark.memory.offHeap.size'],
]);

/** They shape the driver's JVM or container, so they must be known before it starts. */
export const DRIVER_LAUNCH_KEYS = prefixed(`
  driver.memory driver.memoryOverhead driver.cores driver.extraClassPath driver.extraLibraryPath
  driver.extraJavaOptions driver.defaultJavaOptions
`);

export const JAVA_OPTION_KEYS = prefixed(`
  driver.extraJavaOptions driver.defaultJavaOptions executor.extraJavaOptions executor.defaultJavaOptions
  yarn.am.extraJavaOptions
`);

/** Code, scripts and conf files that select Kryo hold one of these. */
export const KRYO_MARKERS: readonly string[] = ['KryoSerializer', 'registerKryoClasses', 'registerAvroSchemas'];

export const KRYO_SERIALIZER = 'org.apache.spark.serializer.KryoSerializer';

/** They set how many tasks follow a shuffle. */
export const PARALLELISM_KEYS = prefixed('default.parallelism sql.shuffle.partitions');
