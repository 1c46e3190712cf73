import org.apache.spark.sql.functions._

val orders = spark.range(20)
val ids = sc.parallelize(Seq(3, 5, 8, 40), 1).collect().toList

// --- columns
orders.where(ids.map(id => col("id") === id).reduce(_ || _))

// --- text
orders.where(ids.map(id => s"id = $id").mkString(" OR "))

// --- quoted text
orders.select(col("id").cast("string").as("code")).where(ids.map(id => s"code = '$id'").mkString(" OR "))
