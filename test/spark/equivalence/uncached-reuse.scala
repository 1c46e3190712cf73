// --- a block keeps its value, with two caches released after one statement
def spread(): (Int, Long) = {
  val sizes = sc.parallelize(Seq("a", "bb", "ccc"), 2).map(_.length)
  val words = sc.parallelize(Seq("a b", "c"), 2).flatMap(_.split(" "))
  (sizes.max() - sizes.min(), words.count() + words.distinct().count())
}
spread()

// --- a late cache moves up, on empty input
val totals = sc.parallelize(Seq.empty[(String, Int)], 2).reduceByKey(_ + _)
val before = totals.count()
totals.persist(org.apache.spark.storage.StorageLevel.DISK_ONLY)
(before, totals.collect().toList, totals.getStorageLevel.useDisk)

// --- a Dataset in a loop
val even = spark.range(0, 10, 1, 2).where("id % 2 = 0")
var total = 0L
for (least <- 1 to 2) total += even.where(s"id > $least").collect().length
total

// --- the batches of a stream
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
val seen = scala.collection.mutable.Buffer.empty[Any]
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(3)(n => sc.parallelize(0 until n, 2)): _*)).foreachRDD { batch =>
  val pairs = batch.map(n => (n % 2, n)).reduceByKey(_ + _).map(_._2 + 1)
  seen += pairs.count()
  seen += pairs.sum()
}
sparkcheck.runBatches(ssc, 3)
seen
