import sparkcheck._

object Main extends Proof("Finding the largest of 100,000 numbers in 4 partitions.", ResultBytes.within(2)) {
  def numbers = sc.parallelize(1 to 100000, 4).map(_.toLong)

  def bad() = numbers.collect().max

  def good() = numbers.max()
}
