package pagerank

import org.apache.spark.rdd.RDD

/** PageRank as it is usually first written. Each line holds the ids of a page and of a page that it links to. */
object NaivePageRank {
  def ranksOf(lines: RDD[String], rounds: Int): RDD[(String, Double)] = {
    val links = lines
      .map(_.split("\\s+"))
      .map(ids => (ids(0), ids(1)))
      .distinct()
      .groupByKey()
      .cache()

    var ranks = links.mapValues(_ => 1.0)
    for (_ <- 1 to rounds) {
      val shares = links.join(ranks).values.flatMap { case (targets, rank) =>
        targets.map(target => (target, rank / targets.size))
      }
      ranks = shares.reduceByKey(_ + _).mapValues(received => 0.15 + 0.85 * received)
    }
    ranks
  }
}
