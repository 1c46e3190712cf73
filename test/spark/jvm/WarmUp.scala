package sparkcheck

/** Loads the classes that most programs need, so that they can be archived. */
object WarmUp extends Program {
  def run(input: Any): Any = {
    import spark.implicits._
    val folder = tempDir() + "/pairs"
    sc.parallelize(1 to 9).map(n => (n % 2, n)).reduceByKey(_ + _).toDF("key", "n").write.parquet(folder)
    val pairs = spark.read.parquet(folder).cache()
    Database.execute("SELECT 1")
    Render(pairs.join(pairs.where("n > 0").groupBy("key").count(), "key"))
  }
}
