import sparkcheck._

object Main extends Proof("Taking 10,000 records from 4 partitions to 3.", ShuffleRecords) {
  def numbers = sc.parallelize(1 to 10000, 4)

  def bad() = numbers.repartition(3)

  def good() = numbers.coalesce(3)
}
