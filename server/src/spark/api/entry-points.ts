import { inspects, readsColumns, readsFiles, rowsOf, type RowGroup } from './rows';

// prettier-ignore
const context: RowGroup[] = [
  ['parallelize makeRDD', 'rdd', { element: 'argument', traits: ['localSource'] }],
  ['range', 'rdd', { element: 'Long', traits: ['localSource'] }],
  ['emptyRDD', 'rdd', { element: 'typeArgument', traits: ['localSource'] }],
  ['textFile', 'rdd', { element: 'String', traits: ['fileSource'] }],
  ['objectFile', 'rdd', { element: 'typeArgument', traits: ['fileSource'] }],
  ['wholeTextFiles binaryFiles binaryRecords', 'rdd', { traits: ['fileSource'] }],
  ['sequenceFile hadoopFile hadoopRDD newAPIHadoopFile newAPIHadoopRDD', 'rdd', { traits: ['fileSource', 'reusesRecords'] }],
  ['union', 'rdd', { traits: ['unions'] }],
  ['runJob runApproximateJob submitJob', 'other', { job: 'full', runs: 'partition' }],
  ['broadcast', 'broadcast'],
  ['longAccumulator doubleAccumulator collectionAccumulator accumulator accumulable accumulableCollection', 'accumulator'],
  ['getConf', 'conf'],
  ['hadoopConfiguration', 'hadoopConf'],
  ['defaultParallelism defaultMinPartitions', 'Int', inspects],
  ['startTime', 'Long', inspects],
  ['isLocal isStopped', 'Boolean', inspects],
  ['appName applicationId master deployMode version sparkUser getLocalProperty', 'String', inspects],
  [`getCheckpointDir getPersistentRDDs getRDDStorageInfo getExecutorMemoryStatus statusTracker uiWebUrl
    applicationAttemptId`, 'other', inspects],
  [`stop setCheckpointDir setLogLevel setLocalProperty setJobGroup setJobDescription clearJobGroup setCallSite
    clearCallSite addFile addJar addArchive addSparkListener removeSparkListener register cancelAllJobs cancelJob
    cancelJobGroup cancelStage`, 'Unit'],
];

// prettier-ignore
const session: RowGroup[] = [
  ['sql', 'dataset', { element: 'Row', traits: ['query', 'takesSql'] }],
  ['table parquetFile', 'dataset', readsColumns],
  ['jsonFile load jdbc', 'dataset', readsFiles],
  ['jsonRDD applySchema baseRelationToDataFrame createExternalTable tables executeCommand', 'dataset', { element: 'Row' }],
  ['createDataFrame emptyDataFrame', 'dataset', { element: 'Row', traits: ['localSource'] }],
  ['createDataset', 'dataset', { element: 'argument', traits: ['localSource'] }],
  ['emptyDataset', 'dataset', { element: 'typeArgument', traits: ['localSource'] }],
  ['range', 'dataset', { element: 'Long', traits: ['localSource'] }],
  ['read', 'reader'],
  ['readStream', 'streamReader'],
  ['sparkContext', 'context'],
  ['sqlContext sparkSession', 'self'],
  ['newSession', 'session'],
  ['conf', 'runtimeConf'],
  ['catalog', 'catalog'],
  ['udf', 'udfRegistry'],
  ['time withActive', 'other', { runs: 'driver' }],
  ['cacheTable', 'Unit', { traits: ['persists'] }],
  ['uncacheTable clearCache', 'Unit', { traits: ['unpersists'] }],
  ['registerDataFrameAsTable', 'Unit', { traits: ['view'] }],
  ['isCached', 'Boolean', inspects],
  ['version getConf', 'String', inspects],
  ['getAllConfs tableNames', 'other', inspects],
  ['implicits streams listenerManager sessionState sharedState experimental', 'other'],
  ['stop close setConf dropTempTable', 'Unit'],
];

const builder: RowGroup[] = [
  ['appName master config enableHiveSupport withExtensions remote classic connect', 'self'],
  ['getOrCreate create', 'session'],
];

// prettier-ignore
const conf: RowGroup[] = [
  [`set setAll setIfMissing setMaster setAppName setJars setExecutorEnv setSparkHome remove registerKryoClasses
    registerAvroSchemas`, 'self'],
  ['clone', 'conf'],
  ['get getAppId toDebugString', 'String', inspects],
  ['getInt', 'Int', inspects],
  ['getLong getTimeAsMs getTimeAsSeconds getSizeAsBytes getSizeAsKb getSizeAsMb getSizeAsGb', 'Long', inspects],
  ['getDouble', 'Double', inspects],
  ['getBoolean contains', 'Boolean', inspects],
  ['getOption getAll getAllWithPrefix getExecutorEnv getAvroSchema', 'other', inspects],
];

const runtimeConf: RowGroup[] = [
  ['set unset', 'Unit'],
  ['get', 'String', inspects],
  ['isModifiable', 'Boolean', inspects],
  ['getOption getAll', 'other', inspects],
];

const catalog: RowGroup[] = [
  ['cacheTable', 'Unit', { traits: ['persists'] }],
  ['uncacheTable clearCache', 'Unit', { traits: ['unpersists'] }],
  ['listCatalogs listDatabases listTables listColumns listFunctions', 'dataset', { traits: ['localSource'] }],
  ['tableExists databaseExists functionExists isCached', 'Boolean', inspects],
  ['currentDatabase currentCatalog', 'String', inspects],
  ['getDatabase getTable getFunction', 'other', inspects],
  // These return a DataFrame too, but are called for their effect.
  ['createTable createExternalTable', 'other'],
  ['dropTempView dropGlobalTempView', 'Boolean'],
  ['setCurrentDatabase setCurrentCatalog refreshTable refreshByPath recoverPartitions', 'Unit'],
];

const broadcast: RowGroup[] = [
  ['value', 'other'],
  ['id', 'Long', inspects],
  ['unpersist destroy', 'Unit'],
];

const accumulator: RowGroup[] = [
  ['add += ++= merge reset setValue', 'Unit'],
  ['value localValue sum name', 'other'],
  ['count id', 'Long'],
  ['avg', 'Double'],
  ['isZero isRegistered', 'Boolean'],
  ['copy copyAndReset', 'accumulator'],
];

// prettier-ignore
const streamingContext: RowGroup[] = [
  ['textFileStream', 'dstream', { element: 'String', traits: ['fileSource'] }],
  ['socketTextStream', 'dstream', { element: 'String', traits: ['fileSource', 'receives'] }],
  ['socketStream rawSocketStream receiverStream queueStream', 'dstream', { traits: ['fileSource', 'receives'] }],
  ['fileStream', 'dstream', { traits: ['fileSource', 'reusesRecords'] }],
  ['binaryRecordsStream', 'dstream', { traits: ['fileSource'] }],
  ['union', 'dstream', { traits: ['unions'] }],
  ['transform', 'dstream', { runs: 'batch' }],
  ['sparkContext', 'context'],
  ['awaitTerminationOrTimeout', 'Boolean'],
  ['getState', 'other', inspects],
  ['checkpoint remember start stop awaitTermination addStreamingListener removeStreamingListener', 'Unit'],
];

export const entryPointRows = [
  ...rowsOf('context', context),
  ...rowsOf('session', session),
  ...rowsOf('builder', builder),
  ...rowsOf('conf', conf),
  ...rowsOf('runtimeConf', runtimeConf),
  ...rowsOf('catalog', catalog),
  ...rowsOf('udfRegistry', [['register', 'udf', { runs: 'record' }]]),
  ...rowsOf('broadcast', broadcast),
  ...rowsOf('accumulator', accumulator),
  ...rowsOf('streamingContext', streamingContext),
];
