const HEAD = `import org.apache.spark.HashPartitioner
import org.apache.spark.rdd.RDD
val numbers = sc.parallelize(1 to 40, 2)
val pairs = numbers.map(n => (n % 4, n))
val names = sc.parallelize(Seq(0 -> "a", 1 -> "b"), 2)
`;

function withHead(programs: Record<string, string>): [title: string, text: string][] {
  return Object.entries(programs).map(([title, text]) => [title, HEAD + text]);
}

/** Each step that ends a stage has a line to itself, since Spark names a stage by its line. */
export const STRAIGHT = withHead({
  'narrow steps are one stage': `
    pairs.filter(_._2 > 3).union(pairs).coalesce(1).count()`,
  'a word count': `
    pairs.reduceByKey(_ + _).collect()`,
  'a second job skips the shuffle': `
    val sums = pairs.reduceByKey(_ + _)
    sums.count()
    sums.mapValues(_ + 1).collect()`,
  'two shuffles of one parent share nothing': `
    pairs.reduceByKey(_ + _).count()
    pairs.groupByKey().count()`,
  'a later job adds a shuffle to a skipped one': `
    val sums = pairs.reduceByKey(_ + _)
    sums.count()
    val swapped = sums.map(_.swap)
    swapped.groupByKey().count()`,
  'a join shuffles both sides': `
    pairs.join(names).count()`,
  'a self-join shuffles twice': `
    pairs.join(pairs).count()`,
  'a join leaves its partitioned side alone': `
    val placed = pairs.partitionBy(new HashPartitioner(2))
    placed.join(names).count()`,
  'a join of two sides partitioned alike is narrow': `
    val partitioner = new HashPartitioner(3)
    val left = pairs.partitionBy(partitioner)
    val right = names.partitionBy(partitioner)
    left.join(right).count()`,
  'mapValues and filter keep the partitioner': `
    val sums = pairs.reduceByKey(_ + _)
    sums.mapValues(_ + 1).filter(_._2 > 0).groupByKey().count()`,
  'map loses the partitioner': `
    val sums = pairs.reduceByKey(_ + _)
    val copied = sums.map(pair => pair)
    copied.groupByKey().count()`,
  'another partition count shuffles again': `
    val sums = pairs.reduceByKey(_ + _, 2)
    sums.groupByKey(3).count()
    sums.groupByKey(2).count()`,
  'mapPartitions may keep the partitioner': `
    val sums = pairs.reduceByKey(_ + _)
    sums.mapPartitions(all => all, preservesPartitioning = true).groupByKey().count()`,
  'distinct shuffles only what has no partitioner': `
    numbers.distinct().count()
    val sums = pairs.reduceByKey(_ + _)
    sums.distinct().count()`,
  'repartition shuffles and coalesce only when asked': `
    numbers.repartition(3).count()
    numbers.coalesce(1).count()
    numbers.coalesce(1, shuffle = true).count()`,
  'a sort samples its input first': `
    val sums = pairs.reduceByKey(_ + _, 2)
    val sorted = sums.sortBy(_._2)
    sorted.collect()`,
  'sortByKey leaves a partitioner': `
    val sorted = pairs.sortByKey()
    sorted.groupByKey().collect()`,
  'zipWithIndex counts its input first': `
    val indexed = numbers.zipWithIndex()
    indexed.count()`,
  'countByKey and countByValue shuffle by themselves': `
    pairs.countByKey()
    numbers.countByValue()
    val sums = pairs.reduceByKey(_ + _)
    sums.countByKey()`,
  'a cache hides no stage': `
    val sums = pairs.reduceByKey(_ + _).cache()
    sums.count()
    sums.count()
    sums.unpersist()
    sums.count()`,
  'a checkpoint takes a job and cuts the lineage': `
    val sums = pairs.reduceByKey(_ + _)
    sums.checkpoint()
    sums.count()
    sums.count()`,
  'a checkpoint after the first job does nothing': `
    val sums = pairs.reduceByKey(_ + _)
    sums.count()
    sums.checkpoint()
    sums.count()
    sums.count()`,
  'a local checkpoint cuts the lineage without a job': `
    val sums = pairs.reduceByKey(_ + _).localCheckpoint()
    sums.count()
    sums.count()`,
  'a diamond runs its shuffle once': `
    val sums = pairs.reduceByKey(_ + _)
    val left = sums.map(_.swap)
    val right = sums.map(pair => (pair._2, 1))
    left.cogroup(right).count()`,
  'subtract, intersection and groupBy': `
    val small = numbers.filter(_ < 9)
    numbers.subtract(small).count()
    numbers.intersection(small).count()
    numbers.groupBy(_ % 2).count()`,
  'a partial action runs its shuffle whole': `
    val sums = pairs.reduceByKey(_ + _, 1)
    sums.first()
    sums.collect()`,
  'a helper adds its steps and jobs': `
    def total(data: RDD[(Int, Int)]) = data.reduceByKey(_ + _)
    def report(data: RDD[(Int, Int)]) = data.count()
    val sums = total(pairs)
    report(sums)
    report(sums)`,
  'a value that no job reads costs nothing': `
    val unused = pairs.groupByKey()
    for (pair <- names) pair._1`,
});

export const LOOPS = withHead({
  'a job in a loop reuses a shuffle made before it': `
    val sums = pairs.reduceByKey(_ + _)
    for (limit <- 1 to 3) sums.filter(_._2 > limit).count()`,
  'a shuffle in a loop runs each round': `
    for (step <- Seq(1, 2)) pairs.mapValues(_ + step).reduceByKey(_ + _).count()`,
  'a carried value adds its shuffles to one job': `
    var current = pairs
    var round = 0
    while (round < 3) {
      current = current.map(_.swap).reduceByKey(_ + _)
      round += 1
    }
    current.count()`,
});

/** Each counts the records that pass through `watched`, of which one computation has 40. */
export const REPEATS = Object.entries({
  'two jobs': `watched.count(); watched.collect()`,
  'two jobs on a cache': `watched.cache(); watched.count(); watched.collect()`,
  'a cache made too late': `watched.count(); watched.cache(); watched.count(); watched.count()`,
  'a cache released too early': `watched.cache(); watched.count(); watched.unpersist(true); watched.count()`,
  'two jobs after a shuffle': `val sums = watched.reduceByKey(_ + _); sums.count(); sums.collect()`,
  'two shuffles in one job': `watched.reduceByKey(_ + _).union(watched.groupByKey().mapValues(_.size)).count()`,
  'a sort': `watched.sortByKey().collect()`,
  'a checkpoint': `watched.checkpoint(); watched.count(); watched.count()`,
  'a cached checkpoint': `watched.cache(); watched.checkpoint(); watched.count(); watched.count()`,
}).map(([title, jobs]) => [
  title,
  `val seen = sc.longAccumulator
   val watched = sc.parallelize(1 to 40, 2).map { n => seen.add(1); (n % 4, n) }
   ${jobs}
   s"computed \${seen.sum / 40}"`,
]);
