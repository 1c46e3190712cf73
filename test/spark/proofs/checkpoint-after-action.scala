import sparkcheck._

object Main extends Proof("Whether an RDD is checkpointed after two actions.", Returns(true)) {
  def amounts = sc.parallelize(1 to 100, 2).map(_ * 2)

  def bad() = {
    val rows = amounts.cache()
    rows.count()
    rows.checkpoint()
    rows.count()
    rows.isCheckpointed
  }

  def good() = {
    val rows = amounts.cache()
    rows.checkpoint()
    rows.count()
    rows.count()
    rows.isCheckpointed
  }
}
