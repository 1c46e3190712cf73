package shop

import org.apache.spark.sql.{DataFrame, SparkSession}

object Recall {
  /** Who bought a product that has been recalled. */
  def customers(spark: SparkSession, productIds: Seq[Long]): DataFrame = {
    val recalled = productIds.map(id => s"product_id = $id").mkString(" OR ")
    spark.sql(s"SELECT DISTINCT customer FROM orders WHERE $recalled")
  }
}
