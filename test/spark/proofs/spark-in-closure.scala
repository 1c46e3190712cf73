import sparkcheck._

object Main extends Proof("Looking up keys of one RDD in another.", Fails("This RDD lacks a SparkContext")) {
  def bad() = {
    val stock = sc.parallelize(Seq(1 -> 10, 2 -> 20), 2)
    sc.parallelize(1 to 2, 2).map(sku => stock.lookup(sku).sum)
  }

  def good() = {
    val stock = sc.parallelize(Seq(1 -> 10, 2 -> 20), 2)
    sc.parallelize(1 to 2, 2).keyBy(identity).join(stock).map(_._2._2)
  }
}
