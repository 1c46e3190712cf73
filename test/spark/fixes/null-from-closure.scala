val lines = sc.parallelize(Seq("a,b", "", "c"), 2)

// --- flatMap
//! gives: 3: Long
lines.flatMap(line => if (line.isEmpty) null else line.split(",").toList).count()

// --- mapPartitions
//! gives: 3: Long
lines.repartition(5).mapPartitions(records => if (records.isEmpty) null else records).count()
