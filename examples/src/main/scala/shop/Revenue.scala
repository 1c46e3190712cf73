package shop

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** What each customer spent, and which orders need a second look. */
object Revenue {
  def perCustomer(orders: RDD[Order]): RDD[(String, Long)] = {
    val amounts: RDD[(String, Long)] = orders.map(o => (o.customer, o.cents))
    amounts.groupByKey().mapValues(_.sum)
  }

  def audit(sc: SparkContext, input: String, output: String): Unit = {
    val orders = sc.textFile(input).map(Order.parse)
    println(s"Read ${orders.count()} orders")
    orders.filter(_.cents > 500000).saveAsTextFile(output)
  }
}
