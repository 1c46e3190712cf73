import sparkcheck._

object Main extends Proof("Testing an RDD of 10,000 records in 4 partitions.", Counted("Records computed"), Tasks) {
  def records = sc.parallelize(1 to 10000, 4).map { n => tick("Records computed"); n }

  def bad() = records.count() > 0

  def good() = !records.isEmpty()
}
