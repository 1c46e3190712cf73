import sparkcheck._

object Main extends Proof("Summing 10,000 values over 1,000 keys in 4 partitions, and keeping one key in ten.", ShuffleRecords) {
  def hits = sc.parallelize(1 to 10000, 4).map(n => (n % 1000, 1L))

  def bad() = hits.reduceByKey(_ + _).filter(_._1 < 100)

  def good() = hits.filter(_._1 < 100).reduceByKey(_ + _)
}
