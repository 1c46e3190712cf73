// --- assigned back
//! gives: 5: Long
var numbers = sc.parallelize(1 to 10, 2)
numbers.filter(_ % 2 == 0)
numbers.count()

// --- run for its effect
//! gives: 10: Long
val seen = sc.longAccumulator
sc.parallelize(1 to 10, 2).map(_ => seen.add(1))
seen.sum

// --- an iterator that nothing reads
//! gives: 10: Long
val seen = sc.longAccumulator
sc.parallelize(1 to 10, 2).foreachPartition { records =>
  records.map(_ => seen.add(1))
}
seen.sum
