import sparkcheck._

class PlainVisit(val page: Int)
class PortableVisit(val page: Int) extends Serializable

object Main extends Proof("Repartitioning objects of a plain class, and of a Serializable one.", Fails("not serializable")) {
  def bad() = sc.parallelize(1 to 10, 2).map(new PlainVisit(_)).repartition(2).count()

  def good() = sc.parallelize(1 to 10, 2).map(new PortableVisit(_)).repartition(2).count()
}
