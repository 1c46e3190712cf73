import org.apache.spark.sql.functions._

val people = spark.range(4).select(col("id"), when(col("id") < 3, "mail").as("email"))

// --- equal to null
//! gives: 1: Long
people.where(col("email") === null).count()

// --- not equal to null, beside another condition
//! gives: 2: Long
people.where(col("id") > 0 && col("email") =!= lit(null)).count()
