spark.range(3).createOrReplaceTempView("orders")

// --- a keyword
//! gives: true: Boolean
spark.sql("CAHCE TABLE orders")
spark.catalog.isCached("orders")

// --- a storage level
//! gives: false: Boolean
spark.sql("CACHE LAZY TABLE orders OPTIONS ('storageLevel' 'DISC_ONLY')")
spark.table("orders").storageLevel.useMemory
