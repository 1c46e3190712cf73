// --- the cache serves both jobs, and is then released
//! gives: (10: Long, 10: Long, 0: Integer)
val computed = sc.longAccumulator
val rows = sc.parallelize(1 to 10, 2).map { n => computed.add(1); n }.cache()
val even = rows.filter(_ % 2 == 0)
val odd = rows.filter(_ % 2 == 1)
rows.unpersist()
val total = even.count() + odd.count()
(total, computed.sum, sc.getPersistentRDDs.size)
