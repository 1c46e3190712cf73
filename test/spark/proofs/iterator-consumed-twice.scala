import sparkcheck._

object Main extends Proof("Counting 100 records after asking each partition for its size.", Returns(100L)) {
  def bad() = sc.parallelize(1 to 100, 2).mapPartitions { records =>
    require(records.size == 50)
    records.map(_ * 2)
  }.count()

  def good() = sc.parallelize(1 to 100, 2).mapPartitions { records =>
    val all = records.toList
    require(all.size == 50)
    all.iterator.map(_ * 2)
  }.count()
}
