import org.apache.spark.rdd.RDD
import sparkcheck._

object Main
    extends Proof(
      "1,000 rounds of one `map` on the JVM's default stack, cached and counted every 10 rounds.",
      Counted("Lineage depth at round 100"),
      Counted("Rounds completed").higherIsBetter.within(2),
      Fails("StackOverflowError")
    ) {

  // Counting often makes the job fail. A much longer lineage overflows the scheduler's own thread, and the job hangs.
  def iterate(cut: RDD[Int] => Unit) = {
    var ranks = sc.parallelize(1 to 10, 1)
    for (round <- 1 to 1000) {
      ranks = ranks.map(_ + 1)
      if (round == 100) record("Lineage depth at round 100", lineageDepth(ranks))
      if (round % 10 == 0) {
        cut(ranks.cache())
        ranks.count()
        record("Rounds completed", round)
      }
    }
    ranks
  }

  def bad() = iterate(_ => ())

  def good() = iterate(_.checkpoint())
}
