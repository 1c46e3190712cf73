// --- more partitions
//! gives: (6: Integer, 100: Long)
val numbers = sc.parallelize(1 to 100, 2).coalesce(6)
(numbers.getNumPartitions, numbers.count())
