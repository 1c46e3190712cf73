val days = sc.parallelize(1 to 12, 1).collect().toList

// --- a reduce keeps the order
days.map(day => sc.parallelize(Seq(day, -day), 1)).reduce(_ union _).collect()

// --- a loop that does more than the union
var all = sc.parallelize(Seq(0), 1)
for (day <- days) {
  val part = sc.parallelize(Seq(day), 1)
  if (day % 2 == 0) all = all.union(part)
}
all.collect()

// --- a fold
days.foldLeft(sc.emptyRDD[Int]: org.apache.spark.rdd.RDD[Int])((all, day) => all ++ sc.parallelize(Seq(day), 1)).collect()

// --- a general Seq under another name
import scala.collection.{Seq => AnySeq}
val some: AnySeq[Int] = scala.collection.mutable.Buffer(days: _*)
def merged(days: AnySeq[Int]) =
  days.foldLeft(sc.parallelize(List(0), 1))((all, day) => all ++ sc.parallelize(List(day), 1))
merged(some).collect()
