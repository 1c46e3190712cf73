// --- a value of each round
//! gives: (120: Long, 0: Integer)
var total = 0L
for (day <- 1 to 12) {
  val visits = sc.parallelize(1 to 10, 1).map(_ + day).cache()
  total += visits.count()
  visits.max()
}
(total, sc.getPersistentRDDs.size)

// --- a value that the next round starts from
//! gives: (22: Integer, 1: Integer)
var level = sc.parallelize(1 to 10, 1)
for (_ <- 1 to 12) {
  level = level.map(_ + 1).cache()
  level.count()
}
(level.max(), sc.getPersistentRDDs.size)

// --- the batches of a stream
//! gives: (6: Long, 0: Integer)
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
var total = 0L
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(3)(n => sc.parallelize(0 until n, 2)): _*)).foreachRDD { batch =>
  val doubled = batch.map(_ * 2).cache()
  total += doubled.count() + doubled.distinct().count()
}
sparkcheck.runBatches(ssc, 3)
(total, sc.getPersistentRDDs.size)
