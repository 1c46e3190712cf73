def sales = sc.parallelize(Seq("a" -> 1, "a" -> 5, "b" -> 3, "a" -> 2), 2)

// --- a reduce whose function the user has to vouch for
sales.groupByKey().mapValues(_.reduce((a, b) => if (a > b) a else b))

// --- the largest by some measure
sales.groupByKey().mapValues(_.maxBy(n => -n))

// --- an aggregate
sales.groupByKey().mapValues(_.aggregate(0L)(_ + _, _ + _))
