import org.apache.spark.HashPartitioner
import org.apache.spark.rdd.RDD
def sales = sc.parallelize(Seq("a" -> 100, "b" -> 7, "a" -> 100, "a" -> -3, "c" -> 0), 2)

// --- Byte and Short sums wrap, and keep their type
(sales.mapValues(_.toByte).groupByKey().mapValues(_.sum), sales.mapValues(_.toShort).groupByKey().mapValues(_.product))

// --- BigDecimal and String values
val prices: RDD[(String, BigDecimal)] = sales.mapValues(cents => BigDecimal(cents) / 100)
(prices.groupByKey().mapValues(_.sum), sales.mapValues(_.toString).groupByKey().mapValues(_.max))

// --- empty input
sc.emptyRDD[(String, Int)].groupByKey(2).mapValues(_.max)

// --- a count stays an Int, and a partitioner is kept
val counts = sales.groupByKey(new HashPartitioner(3)).mapValues(_.size)
(counts, counts.partitioner == Some(new HashPartitioner(3)))

// --- a fold into a wider type
sales.mapValues(_ => Int.MaxValue).groupByKey(3).mapValues(_.foldLeft(0L)(_ + _))

// --- names that would be shadowed
val (a, b, v, totals) = (2, 3, 5, 7)
sales.groupByKey().map { case (total, xs) => (total, xs.count(_ > v) * a + xs.size * b + totals) }

// --- an ordering of the user's own
implicit val descending: Ordering[Int] = Ordering.Int.reverse
sales.groupByKey().mapValues(_.max)

// --- a typed and cached val with two readers
val byShop: RDD[(String, Iterable[Int])] = sales.groupByKey().cache()
(byShop.mapValues(_.toSet.size), byShop.mapValues(_.sum))
