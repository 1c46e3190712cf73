import sparkcheck._

object Main extends Proof("Two actions on a cached RDD of 10,000 records.", Counted("Records computed")) {
  def amounts = sc.parallelize(1 to 10000, 4).map { n =>
    tick("Records computed")
    n * 2
  }

  def bad() = {
    val rows = amounts.cache()
    rows.unpersist()
    (rows.count(), rows.max())
  }

  def good() = {
    val rows = amounts.cache()
    val result = (rows.count(), rows.max())
    rows.unpersist()
    result
  }
}
