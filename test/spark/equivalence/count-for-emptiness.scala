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
