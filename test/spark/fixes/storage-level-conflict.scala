import org.apache.spark.storage.StorageLevel

// --- one level is left
//! gives: 10: Long
val rows = sc.parallelize(1 to 10, 2).map(_ * 2).cache()
rows.persist(StorageLevel.MEMORY_AND_DISK)
rows.count()
