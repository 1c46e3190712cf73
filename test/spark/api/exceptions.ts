import type { SparkKind } from '../../../server/src/spark/api/method';

type NamesByKind = Partial<Record<SparkKind, string>>;

/** What every object, case class or logger has. */
export const universal = `!= ## == asInstanceOf isInstanceOf eq ne equals hashCode toString getClass notify notifyAll wait
  synchronized clone finalize canEqual productArity productElement productElementName productElementNames
  productIterator productPrefix`;

/** Public methods that have no row on purpose. sparkcheck knows nothing about their results, so it stays silent. */
export const ignored: NamesByKind = {
  context: `addJobTag addJobTags archives cancelJobGroupAndFutureJobs cancelJobsWithTag clearJobTags files getAllPools
    getJobTags getPoolForName getReadOnlyConf getSchedulingMode jars killExecutor killExecutors killTaskAttempt
    listArchives listFiles listJars removeJobTag removeJobTags requestExecutors requestTotalExecutors resources
    setInterruptOnCancel`,
  session: `addArtifact addArtifacts addTag clearTags getTags interruptAll interruptOperation interruptTag removeTag tvf
    udtf`,
  conf: 'getAllAsJavaMap',
  catalog: `analyzeTable createDatabase dropDatabase dropTable dropView getCreateTableString getTableProperties
    listPartitions listViews truncateTable`,
  udfRegistry: 'registerJava',
  rdd: `barrier cleanShuffleDependencies compute getConf getPartitions getPreferredLocations iterator name_=
    preferredLocations`,
  dataset: 'nearestByJoin zip',
  keyed: 'queryExecution',
  dstream: 'compute',
  column: 'node',
  udf: 'name',
  reader: 'changes',
  writer: 'condition mergeIntoWriter',
  streamReader: 'changes',
  accumulator: 'excludeFromHeartbeat',
};

/** Rows for code written against an earlier Spark. In neither tested version are they public. */
export const removed: NamesByKind = {
  context: 'accumulable accumulableCollection accumulator',
  session: 'registerDataFrameAsTable',
  rdd: 'mapPartitionsWithSplit toArray',
  dataset: 'createJDBCTable insertInto insertIntoJDBC save saveAsParquetFile saveAsTable toSchemaRDD',
  dstream: 'foreach',
  graph: 'mapReduceTriplets',
  column: 'in',
  accumulator: '++= += localValue setValue',
};

/** Rows whose job or shuffle no call checks. Most need a catalog, a streaming query or a table format. */
export const notRun: NamesByKind = {
  context: 'runApproximateJob submitJob',
  rdd: 'aggregateUsingIndex',
  dataset: 'lateralJoin dropDuplicatesWithinWatermark',
  keyed: 'flatMapGroupsWithState transformWithState',
  writer: 'saveAsTable insertInto create replace createOrReplace append overwrite overwritePartitions merge',
  streamWriter: 'start toTable',
};
