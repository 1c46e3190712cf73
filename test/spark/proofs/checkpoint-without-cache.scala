import sparkcheck._

object Main extends Proof("One action on a checkpointed RDD of 10,000 records.", Counted("Records computed")) {
  def amounts = sc.parallelize(1 to 10000, 4).map { n =>
    tick("Records computed")
    n * 2
  }

  def bad() = {
    val rows = amounts
    rows.checkpoint()
    rows.count()
  }

  def good() = {
    val rows = amounts.cache()
    rows.checkpoint()
    rows.count()
  }
}
