import sparkcheck._

object Main extends Proof("Looking up keys in a collected map of 5,000 entries, in 8 tasks.", TaskBytes.within(2)) {
  def names = sc.parallelize(1 to 5000, 2).map(id => (id, s"name $id")).collectAsMap()

  def bad() = {
    val nameOf = names
    sc.parallelize(1 to 80, 8).map(id => nameOf(id))
  }

  def good() = {
    val nameOf = sc.broadcast(names)
    sc.parallelize(1 to 80, 8).map(id => nameOf.value(id))
  }
}
