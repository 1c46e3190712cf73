import sparkcheck._

object Main extends Proof("Summing 100,000 values over 100 keys, in 4 partitions.", ShuffleRecords, ShuffleBytes) {
  def sales = sc.parallelize(1 to 100000, 4).map(n => (n % 100, n.toLong))

  def bad() = sales.groupByKey().mapValues(_.sum)

  def good() = sales.reduceByKey(_ + _)
}
