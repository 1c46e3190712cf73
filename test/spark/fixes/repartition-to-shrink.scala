// --- fewer partitions
val numbers = sc.parallelize(1 to 100, 8).map(_ * 2).repartition(6)
(numbers.getNumPartitions, numbers)
