def hits = sc.parallelize(Seq("/shop" -> 1L, "/" -> 2L, "/shop" -> 3L, "/help" -> 4L, "/" -> 2L), 2)

// --- a test of the key, past a change of the values' type
val groups = hits.groupByKey(3).mapValues(_.toList.sorted).filter { case (page, _) => page != "/" }
(groups, groups.partitioner.map(_.numPartitions))

// --- a join with keys on one side only
val titles = sc.parallelize(Seq("/shop" -> "Shop", "/" -> "Home", "/jobs" -> "Jobs"), 2)
hits.join(titles).filter { case (page, (count, title)) => page != "/" }

// --- a sort keeps its order
hits.values.distinct().sortBy(count => -count).filter(_ > 1).collect().toList

// --- a filter that leaves nothing
hits.reduceByKey(_ + _).filter(_._1.isEmpty)
