def numbers = sc.parallelize(1 to 6, 3)

// --- every comparison, on some records
(numbers.count() == 0, numbers.count() != 0, numbers.count > 0, numbers.count() < 1, 1 <= numbers.count(), 0 >= numbers.count())

// --- on none, and on one in the last partition
(numbers.filter(_ > 6).count() > 0, numbers.filter(_ > 5).count() > 0, !(sc.emptyRDD[Int].count() > 0) && true)

// --- a Dataset
(spark.range(3).count() > 0, spark.range(3).where("id > 5").count() == 0L)

// --- as it is written for a Spark without Dataset.isEmpty
//! spark: 2.3
(spark.range(3).count() > 0, spark.range(3).where("id > 5").count() == 0L)

// --- as it is written for a Spark without RDD.isEmpty
//! spark: 1.2
(numbers.filter(_ > 6).count() > 0, numbers.filter(_ > 5).count() > 0, sc.emptyRDD[Int].count() == 0)

// --- the batches of a stream
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
val seen = scala.collection.mutable.Buffer.empty[Any]
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(3)(n => sc.parallelize(0 until n, 2)): _*)).foreachRDD(batch => if (batch.count() > 0) seen += batch.max())
sparkcheck.runBatches(ssc, 4)
seen
