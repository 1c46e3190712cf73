// --- an RDD, with its release
def total(): Double = {
  val sizes = sc.parallelize(Seq("a", "bb", "ccc"), 2).map(_.length)
  sizes.cache()
  val sum = sizes.sum()
  sizes.unpersist()
  sum
}
total()

// --- a Dataset, in a chain
def even() = spark.range(0, 10, 1, 2).selectExpr("id * 3 AS n").cache().where("n % 2 = 0").collect().toList
even()
