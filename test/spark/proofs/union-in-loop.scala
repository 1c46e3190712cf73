import org.apache.spark.rdd.RDD
import sparkcheck._

object Main
    extends Proof(
      "Putting together 40 RDDs of one partition each.",
      Counted("Lineage depth"),
      Counted("Partitions listed by all the unions")
    ) {
  def inputs: Seq[RDD[Int]] = (1 to 40).map(n => sc.parallelize(Seq(n), 1))

  def listed(rdd: RDD[_]): Long =
    if (rdd.dependencies.isEmpty) 0 else rdd.getNumPartitions + rdd.dependencies.map(each => listed(each.rdd)).sum

  def measured(all: RDD[Int]) = {
    record("Lineage depth", lineageDepth(all))
    record("Partitions listed by all the unions", listed(all))
    all.coalesce(1)
  }

  def bad() = measured(inputs.reduce(_ union _))

  def good() = measured(sc.union(inputs))
}
