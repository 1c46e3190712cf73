import org.apache.spark.storage.StorageLevel.DISK_ONLY
import sparkcheck._

object Main extends Proof("Asking for DISK_ONLY, with and without a `cache()` before it.", Fails("Cannot change storage level"), Observed("Dataset uses memory")) {
  def amounts = sc.parallelize(1 to 100, 2).map(_ * 2)

  def bad() = {
    observe("Dataset uses memory", spark.range(9).cache().persist(DISK_ONLY).storageLevel.useMemory.toString)
    amounts.cache().persist(DISK_ONLY).count()
  }

  def good() = {
    observe("Dataset uses memory", spark.range(9).persist(DISK_ONLY).storageLevel.useMemory.toString)
    amounts.persist(DISK_ONLY).count()
  }
}
