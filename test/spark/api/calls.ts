import type { CallShape, SparkKind } from '../../../server/src/spark/api/method';

/** A call of one method, on the values of `Inputs` in observe-calls.scala. */
export interface Call {
  readonly kind: SparkKind;
  readonly name: string;
  readonly shape: CallShape;
  readonly code: string;
}

const INNERMOST_BRACKETS = /\([^()]*\)|\{[^{}]*\}/;

function shapeOf(text: string): CallShape {
  let inside = /\((.*)\)$/.exec(text)?.[1] ?? '';
  while (INNERMOST_BRACKETS.test(inside)) inside = inside.replace(INNERMOST_BRACKETS, '_');
  const flag = /= (true|false)$/.exec(inside)?.[1];
  return { argumentCount: inside === '' ? 0 : inside.split(',').length, flag: flag && flag === 'true' };
}

/** `texts` are separated by semicolons or line ends. */
function on(kind: SparkKind, receiver: string, texts: string): Call[] {
  return texts
    .trim()
    .split(/\s*[;\n]\s*/)
    .map((text) => ({ kind, name: /^[\w+]+/.exec(text)[0], shape: shapeOf(text), code: `${receiver}.${text}` }));
}

const rddCalls = [
  ...on(
    'rdd',
    'pairs',
    `map(identity); flatMap(Seq(_)); collect({ case (k, _) => k }); filter(_._1 > 0); filterByRange(1, 5); keyBy(_._2)
    mapValues(_ + 1); flatMapValues(Seq(_)); keys; values; mapPartitions(identity); glom(); zip(others)
    mapPartitionsWithIndex((_, all) => all); zipPartitions(others)(_ ++ _); zipWithIndex(); zipWithUniqueId()
    sample(false, 0.5); sampleByKey(false, (0 to 7).map(_ -> 0.5).toMap); randomSplit(Array(1.0, 1.0))
    sampleByKeyExact(false, (0 to 7).map(_ -> 0.5).toMap); union(others); ++(others); cartesian(others); toDF(); toDS()
    repartition(4); coalesce(2); coalesce(4, shuffle = true); partitionBy(four); distinct(); sortBy(_._2); sortByKey()
    repartitionAndSortWithinPartitions(four); groupBy(_._2); groupByKey(); reduceByKey(_ + _); foldByKey(0)(_ + _)
    aggregateByKey(0)(_ + _, _ + _); combineByKey[Int]((n: Int) => n, (a: Int, b: Int) => a, (a: Int, b: Int) => a)
    combineByKeyWithClassTag[Int]((n: Int) => n, (a: Int, b: Int) => a, (a: Int, b: Int) => a)
    countApproxDistinctByKey(); join(others); leftOuterJoin(others); rightOuterJoin(others); fullOuterJoin(others)
    cogroup(others); groupWith(others); subtractByKey(others); subtract(others); intersection(others)
    collect(); collectAsMap(); toLocalIterator; take(1); first(); isEmpty(); top(1); takeOrdered(1); takeSample(false, 1)
    lookup(1); foreach(_ => ()); foreachPartition(_.size); reduce((a, _) => a); fold((0, 0))((a, _) => a); max(); min()
    treeReduce((a, _) => a); aggregate(0)(_ + _._2, _ + _); treeAggregate(0)(_ + _._2, _ + _); count(); countByKey()
    countApproxDistinct(); countApprox(60000); countByValueApprox(60000); countByKeyApprox(60000); countByValue()
    reduceByKeyLocally(_ + _); saveAsTextFile(folder); saveAsObjectFile(folder); saveAsSequenceFile(folder)
    saveAsHadoopDataset(oldJob)
    saveAsNewAPIHadoopDataset(newJob); countAsync(); collectAsync(); takeAsync(1); foreachAsync(_ => ())
    foreachPartitionAsync(_.size); cache(); persist(); unpersist(); checkpoint(); localCheckpoint(); getNumPartitions`,
  ),
  ...on(
    'rdd',
    'numbers',
    `sum(); mean(); variance(); stdev(); sampleStdev(); sampleVariance(); popStdev(); popVariance(); stats(); histogram(2)
    sumApprox(60000); meanApprox(60000)`,
  ),
  ...on('rdd', 'pairs.map(asText)', 'saveAsHadoopFile[OldText](folder); saveAsNewAPIHadoopFile[NewText](folder)'),
  ...on('context', 'sc', `runJob(pairs, (all: Iterator[(Int, Int)]) => all.size); union(pairs, others); broadcast(1)`),
];

const datasetCalls = [
  ...on(
    'dataset',
    'table',
    `select("k"); withColumn("n", lit(1)); filter("k > 1"); sortWithinPartitions("v"); sample(0.5); union(otherTable); rdd
    join(otherTable, "k"); joinWith(otherTable, col("v") === col("w")); intersect(otherTable); intersectAll(otherTable)
    except(otherTable); exceptAll(otherTable); distinct(); dropDuplicates("k"); sort("v"); orderBy("v"); repartition(3)
    repartitionByRange(3, col("v")); repartitionById(3, col("k")); coalesce(1); agg(sum("v")); describe("v")
    summary("count"); transpose(); collect(); collectAsList(); toLocalIterator(); head(); head(1); first(); take(1)
    takeAsList(1); tail(1); show(1); isEmpty; count(); cache(); checkpoint(); checkpoint(eager = false)
    localCheckpoint(); localCheckpoint(eager = false); createOrReplaceTempView("numbers"); zipWithIndex()`,
  ),
  ...on(
    'dataset',
    'typed',
    `map(_ + 1); reduce(_ + _); foreach((_: Int) => ()); foreachPartition((all: Iterator[Int]) => all.foreach(_ => ()))`,
  ),
  ...on(
    'grouped',
    'table.groupBy("k")',
    `agg(sum("v")); count(); sum("v"); avg("v"); mean("v"); min("v"); max("v"); pivot("v"); pivot("v", Seq(1))`,
  ),
  ...on(
    'keyed',
    'keyed',
    `agg(sum("v").as[Long]); count(); reduceGroups(_ + _); keys; mapGroups((key: Int, _: Iterator[Int]) => key)
    flatMapGroups((_: Int, all: Iterator[Int]) => all); flatMapSortedGroups(col("v"))((_, all) => all)
    cogroup(keyed)((_, all, _) => all); cogroupSorted(keyed)(col("v"))(col("v"))((_, all, _) => all)
    mapGroupsWithState((key: Int, _: Iterator[Int], _: sql.streaming.GroupState[Int]) => key)`,
  ),
  ...on(
    'statFunctions',
    'table.stat',
    `approxQuantile("v", Array(0.5), 0.1); bloomFilter("v", 40, 0.1); countMinSketch("v", 2, 2, 1); corr("k", "v")
    cov("k", "v"); crosstab("k", "v"); freqItems(Seq("k"))`,
  ),
  ...on('writer', 'table.write', `save(folder); parquet(folder); orc(folder); csv(folder); json(folder)`),
  ...on('writer', 'table.write.option("rowTag", "row")', 'xml(folder)'),
  ...on('writer', 'table.write', `jdbc(Database.url, "T" + System.nanoTime, new java.util.Properties)`),
  ...on('writer', 'typed.map(_.toString).write', 'text(folder)'),
];

const streamCalls = [
  ...on(
    'dstream',
    'stream',
    `map(identity); window(Seconds(1)); repartition(2); reduce((a, _) => a); count(); countByValue(); groupByKey()
    reduceByKey(_ + _); combineByKey[Int](n => n, _ + _, _ + _, four); join(stream); leftOuterJoin(stream)
    rightOuterJoin(stream); fullOuterJoin(stream); cogroup(stream); groupByKeyAndWindow(Seconds(1))
    reduceByWindow((a, _) => a, Seconds(1), Seconds(1)); reduceByKeyAndWindow(_ + _, Seconds(1)); print(1)
    foreachRDD(_.foreach(_ => ())); saveAsTextFiles(folder); saveAsObjectFiles(folder)`,
  ),
  ...on(
    'dstream',
    'stream.map(asText)',
    'saveAsHadoopFiles[OldText](folder, ""); saveAsNewAPIHadoopFiles[NewText](folder, "")',
  ),
  ...on(
    'dstream',
    'checkpointedStream',
    `countByWindow(Seconds(1), Seconds(1)); countByValueAndWindow(Seconds(1), Seconds(1))
    updateStateByKey((all: Seq[Int], _: Option[Int]) => all.headOption)
    mapWithState(StateSpec.function((key: Int, _: Option[Int], _: State[Int]) => key))`,
  ),
];

const graphCalls = on(
  'graph',
  'graph',
  `convertToCanonicalEdges(); partitionBy(PartitionStrategy.EdgePartition1D); degrees; inDegrees; outDegrees
  aggregateMessages[Int](_.sendToDst(1), _ + _); collectNeighbors(EdgeDirection.Out); collectEdges(EdgeDirection.Out)
  collectNeighborIds(EdgeDirection.Out); pregel(0, 1)((_, n, _) => n, _ => Iterator.empty, _ + _); pageRank(0.9)
  staticPageRank(1); personalizedPageRank(0, 0.9); staticPersonalizedPageRank(0, 1); connectedComponents()
  staticParallelPersonalizedPageRank(Array(0L), 1); stronglyConnectedComponents(1); triangleCount(); numVertices
  numEdges; pickRandomVertex(); joinVertices(others.map(_._1.toLong -> 1))((_, n, _) => n)
  outerJoinVertices(others.map(_._1.toLong -> 1))((_, n, _) => n)`,
);

export const calls: readonly Call[] = [...rddCalls, ...datasetCalls, ...streamCalls, ...graphCalls];
