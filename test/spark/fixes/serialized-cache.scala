// --- the records are the same, and kept as bytes
//! gives: (2: Long, 3: Integer, false: Boolean)
val path = sparkcheck.tempDir() + "/lines"
sc.parallelize(Seq("a,b", "c"), 1).saveAsTextFile(path)
val clicks = sc.textFile(path).map(_.split(",")).cache()
(clicks.count(), clicks.map(_.length).reduce(_ + _), clicks.getStorageLevel.deserialized)
