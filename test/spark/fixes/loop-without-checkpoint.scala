import org.apache.spark.sql.functions._

// --- a range
//! gives: (160: Integer, true: Boolean)
var balances = sc.parallelize(1 to 10, 1)
for (day <- 1 to 150) {
  balances = balances.map(_ + 1)
}
(balances.max(), sparkcheck.lineageDepth(balances) < 50)

// --- a loop with no counter, and a directory
//! gives: (160: Integer, true: Boolean)
sc.setCheckpointDir(sparkcheck.tempDir())
var balances = sc.parallelize(1 to 10, 1)
val days = Iterator.range(0, 150)
while (days.hasNext) {
  days.next()
  balances = balances.map(_ + 1)
}
(balances.max(), sparkcheck.lineageDepth(balances) < 50)

// --- a fold
(1 to 150).foldLeft(sc.parallelize(1 to 10, 1))((balances, day) => balances.map(_ + day))

// --- a Dataset
var rows = spark.range(3).toDF("id")
val days = Iterator.range(0, 21)
while (days.hasNext) {
  rows = rows.select((col("id") + days.next()).as("id"))
}
rows

// --- the batches of a stream
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
var totals = sc.parallelize(Seq(0 -> 0), 1)
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(12)(n => sc.parallelize(0 until n, 2)): _*)).foreachRDD { batch =>
  totals = totals.union(batch.map(n => (n % 2, n))).reduceByKey(_ + _, 1)
}
sparkcheck.runBatches(ssc, 12)
totals
