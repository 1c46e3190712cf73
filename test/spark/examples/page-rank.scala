import org.apache.spark.rdd.RDD
import sparkcheck._

object Main
    extends Proof(
      "12 rounds over 2,000 pages with ten-digit ids and 5 links each, in 2 partitions.",
      Counted("Lineage depth of the result"),
      ShuffleRecords,
      ShuffleBytes.forInformation,
      CachedRdds
    ) {
  def lines = sc.parallelize(0 until 2000, 2).flatMap { page =>
    (1 to 5).map(link => s"${1000000000 + page} ${1000000000 + (page * link + link * link) % 2000}")
  }

  def rounded[Id](ranks: RDD[(Id, Double)]) = {
    val result = ranks.collect().map { case (page, rank) => f"$page $rank%.6f" }.sorted.toList
    record("Lineage depth of the result", lineageDepth(ranks))
    result
  }

  def bad() = rounded(NaivePageRank.ranksOf(lines, 12))

  def good() = rounded(TunedPageRank.ranksOf(lines, 12))
}
