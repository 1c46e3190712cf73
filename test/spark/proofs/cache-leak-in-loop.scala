import sparkcheck._

object Main extends Proof("12 rounds, each of which caches the RDD that the next starts from.", CachedRdds) {
  def iterate(releases: Boolean) = {
    var level = sc.parallelize(1 to 100, 1)
    for (_ <- 1 to 12) {
      val previous = level
      level = level.map(_ + 1).cache()
      level.count()
      if (releases) previous.unpersist()
    }
    level
  }

  def bad() = iterate(releases = false)

  def good() = iterate(releases = true)
}
