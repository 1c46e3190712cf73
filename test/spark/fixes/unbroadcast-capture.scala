val banned = sc.parallelize(1 to 4000, 2).map(_ * 2).collect().toSet

// --- a UDF
val isBanned = org.apache.spark.sql.functions.udf((id: Int) => banned.contains(id))
spark.range(5).where(isBanned(org.apache.spark.sql.functions.col("id")))

// --- a stream
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
val seen = scala.collection.mutable.Buffer.empty[Any]
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(5)(n => sc.parallelize(0 until n, 2)): _*)).filter(id => banned.contains(id)).foreachRDD(batch => seen += batch.count())
sparkcheck.runBatches(ssc, 5)
seen
