import sparkcheck._

object Main extends Proof("Asking for 8 partitions of an RDD that has 2.", Counted("Partitions").higherIsBetter) {
  def numbers = sc.parallelize(1 to 1000, 2)

  def bad() = numbers.coalesce(8).mapPartitions { records => tick("Partitions"); records }

  def good() = numbers.repartition(8).mapPartitions { records => tick("Partitions"); records }
}
