import sparkcheck._

object Main extends Proof("Joining 10,000 records in 4 partitions, of which 9,000 have one key.", ShuffleRecords, LargestTask) {
  def follows = sc.parallelize(1 to 10000, 4).map(n => (if (n % 10 == 0) n / 10 % 100 else -1, n))
  def names = sc.parallelize(-1 until 100, 4).map(user => (user, s"user $user"))

  private def greet(edges: org.apache.spark.rdd.RDD[(Int, Int)]) =
    edges.groupByKey(4).join(names, 4).flatMap { case (_, (followers, name)) => followers.map((_, name)) }

  def bad() = greet(follows)

  def good() = {
    val sampled = follows.sample(withReplacement = false, 0.01, seed = 1).mapValues(_ => 1).reduceByKey(_ + _)
    val hotKeys = sc.broadcast(sampled.filter(_._2 >= 20).keys.collect().toSet)
    val hotNames = sc.broadcast(names.filter(user => hotKeys.value(user._1)).collect().groupBy(_._1))
    val hot = follows.flatMap { case (user, follower) =>
      hotNames.value.get(user).toSeq.flatMap(_.map { case (_, name) => (follower, name) })
    }
    hot.union(greet(follows.filter(edge => !hotKeys.value(edge._1))))
  }
}
