// --- moved above the first job
//! gives: true: Boolean
val words = sc.parallelize(Seq("a b", "c"), 2).flatMap(_.split(" ")).cache()
words.count()
words.checkpoint()
words.count()
words.isCheckpointed
