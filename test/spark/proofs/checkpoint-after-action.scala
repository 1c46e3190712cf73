import org.apache.spark.rdd.RDD
import sparkcheck._

object Main extends Proof("Whether an RDD is checkpointed after two actions.", Returns(true), Observed("With localCheckpoint")) {
  def amounts = sc.parallelize(1 to 100, 2).map(_ * 2).cache()

  def markedLate(mark: RDD[Int] => Unit) = {
    val rows = amounts
    rows.count()
    mark(rows)
    rows.count()
    rows.isCheckpointed
  }

  def markedFirst(mark: RDD[Int] => Unit) = {
    val rows = amounts
    mark(rows)
    rows.count()
    rows.count()
    rows.isCheckpointed
  }

  def bad() = {
    observe("With localCheckpoint", markedLate(_.localCheckpoint()).toString)
    markedLate(_.checkpoint())
  }

  def good() = {
    observe("With localCheckpoint", markedFirst(_.localCheckpoint()).toString)
    markedFirst(_.checkpoint())
  }
}
