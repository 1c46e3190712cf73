import sparkcheck._

object Main extends Proof("Counting 100 records in `foreach`.", Returns(100L)) {
  def bad() = {
    var seen = 0L
    sc.parallelize(1 to 100, 2).foreach(_ => seen += 1)
    seen
  }

  def good() = {
    val seen = sc.longAccumulator("seen")
    sc.parallelize(1 to 100, 2).foreach(_ => seen.add(1))
    seen.sum
  }
}
