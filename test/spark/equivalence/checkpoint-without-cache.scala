// --- the records and the checkpoint stay
val sizes = sc.parallelize(Seq("a", "bb", "ccc"), 2).map(_.length)
sizes.checkpoint()
(sizes.collect().toList, sizes.isCheckpointed)
