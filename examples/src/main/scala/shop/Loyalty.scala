package shop

import org.apache.spark.rdd.RDD

object Loyalty {
  /** Points lose 2% of their value each week. */
  def afterOneYear(opening: RDD[(String, Double)]): RDD[(String, Double)] = {
    var points = opening
    for (week <- 1 to 52) {
      points = points.mapValues(_ * 0.98)
    }
    points
  }

  def publish(points: RDD[(String, Double)]): Unit =
    points.foreach { case (customer, balance) =>
      val connection = Warehouse.connect()
      val update = connection.prepareStatement("UPDATE loyalty SET points = ? WHERE customer = ?")
      update.setDouble(1, balance)
      update.setString(2, customer)
      update.executeUpdate()
      connection.close()
    }
}
