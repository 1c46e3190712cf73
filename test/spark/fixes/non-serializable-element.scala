// --- a shuffle
//! gives: {a: String, b: String}
class Visit(val page: String)
sc.parallelize(Seq("a", "b"), 2).map(page => new Visit(page)).repartition(3).map(_.page)
