import org.apache.spark.rdd.RDD
import sparkcheck._

class Tax(rate: Int) {
  def throughField(net: RDD[Int]) = net.map(_ * rate)

  def throughCopy(net: RDD[Int]) = {
    val localRate = rate
    net.map(_ * localRate)
  }
}

object Main extends Proof("A method of a plain class maps an RDD with one of its fields.", Fails("Task not serializable")) {
  def bad() = new Tax(2).throughField(sc.parallelize(1 to 10, 2))

  def good() = new Tax(2).throughCopy(sc.parallelize(1 to 10, 2))
}
