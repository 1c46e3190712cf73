import org.apache.spark.SparkContext

object Report {
  def run(sc: SparkContext): Unit = {
    val orders = sc.textFile("orders").map(parseOrder)
    val people = sc.textFile("people").map(parsePerson)

    val spent = orders.reduceByKey(_ + _, 200)
    val report = spent.join(people, 200).cache()

    report.saveAsTextFile("report")
    println(report.count())
    println(orders.filter(isRefund).count())
  }

  def parseOrder(line: String): (String, Long) = (line.take(8), line.drop(9).toLong)
  def parsePerson(line: String): (String, String) = (line.take(8), line.drop(9))
  def isRefund(order: (String, Long)): Boolean = order._2 < 0
}
