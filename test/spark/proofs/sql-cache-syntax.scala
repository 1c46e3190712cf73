import scala.util.Try

import sparkcheck._

object Main
    extends Proof(
      "Caching a view with a slip in each keyword in turn, and then in the storage level.",
      Counted("Misspelt keywords rejected"),
      Fails("Invalid StorageLevel")
    ) {
  val right = "CACHE LAZY TABLE orders OPTIONS ('storageLevel' 'DISK_ONLY')"
  val slips = Seq("CACHE" -> "CAHCE", "LAZY" -> "LASY", "TABLE" -> "TABEL", "OPTIONS" -> "OPTION")

  override def setUp() = spark.range(3).createOrReplaceTempView("orders")

  def attempt(statements: Seq[String], last: String) = {
    record("Misspelt keywords rejected", statements.count(statement => Try(spark.sql(statement)).isFailure))
    spark.sql(last)
    spark.catalog.isCached("orders")
  }

  def bad() = attempt(slips.map { case (word, slip) => right.replace(word, slip) }, right.replace("DISK", "DISC"))

  def good() = attempt(Seq(right.toLowerCase), right)
}
