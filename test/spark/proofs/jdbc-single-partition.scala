import sparkcheck._

object Main extends Proof("Reading 1,000 rows from an H2 database with `numPartitions` set to 4.", Tasks.higherIsBetter, LargestTask) {
  override def setUp() = {
    Database.execute("DROP TABLE IF EXISTS orders")
    Database.execute("CREATE TABLE orders AS SELECT X AS id FROM SYSTEM_RANGE(0, 999)")
  }

  def reader = spark.read.format("jdbc").option("url", Database.url).option("dbtable", "orders").option("numPartitions", 4)

  def bad() = reader.load()

  def good() = reader.option("partitionColumn", "id").option("lowerBound", 0).option("upperBound", 1000).load()
}
