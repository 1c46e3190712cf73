package pagerank

import org.apache.spark.HashPartitioner
import org.apache.spark.rdd.RDD

/** The same ranks as NaivePageRank, for any number of rounds. The context needs a checkpoint directory. */
object TunedPageRank {
  private val RoundsPerCheckpoint = 10

  def ranksOf(lines: RDD[String], rounds: Int): RDD[(Long, Double)] = {
    // Links and ranks share a partitioner, so joining them shuffles nothing.
    val byPage = new HashPartitioner(lines.getNumPartitions)

    // Numbers take less room than text, in the cache and in every round's shuffle.
    val links = lines
      .map(_.split("\\s+"))
      .map(ids => (ids(0).toLong, ids(1).toLong))
      .groupByKey(byPage)
      .mapValues(_.toArray.distinct)
      .cache()

    var ranks = links.mapValues(_ => 1.0)
    var lastCheckpoint: Option[RDD[_]] = None
    for (round <- 1 to rounds) {
      val shares = links.join(ranks).values.flatMap { case (targets, rank) =>
        targets.iterator.map(target => (target, rank / targets.length))
      }
      ranks = shares.reduceByKey(byPage, _ + _).mapValues(received => 0.15 + 0.85 * received)

      // The last round is checkpointed too, so that the result no longer needs the links.
      if (round % RoundsPerCheckpoint == 0 || round == rounds) {
        ranks.cache()
        ranks.checkpoint()
        ranks.count()
        lastCheckpoint.foreach(_.unpersist())
        lastCheckpoint = Some(ranks)
      }
    }

    // From here on, the ranks are read from the checkpoint's files.
    lastCheckpoint.foreach(_.unpersist())
    links.unpersist()
    ranks
  }
}
