val path = sparkcheck.tempDir() + "/lines"
sc.parallelize(Seq(" a", "", "b "), 1).saveAsTextFile(path)

// --- two actions
val count = sc.textFile(path).map(_.trim).filter(_.nonEmpty).count()
val lines = sc.textFile(path).map(_.trim).filter(_.nonEmpty).collect()
(count, lines)

// --- two values that go different ways
val upper = sc.textFile(path).map(_.trim).filter(_.nonEmpty).map(_.toUpperCase)
val lengths = sc.textFile(path).map(_.trim).filter(_.nonEmpty).map(_.length)
(upper.collect(), lengths.collect())
