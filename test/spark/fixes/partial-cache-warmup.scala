// --- every partition is cached
//! gives: 10: Long
val computed = sc.longAccumulator
val rows = sc.parallelize(1 to 10, 2).map { n => computed.add(1); n }.cache()
rows.first()
val warmed = computed.sum
rows.sum()
warmed
