import sparkcheck._

object Main extends Proof("Counting the even numbers from 1 to 100.", Returns(50L)) {
  def bad() = {
    val numbers = sc.parallelize(1 to 100, 2)
    numbers.filter(_ % 2 == 0)
    numbers.count()
  }

  def good() = {
    var numbers = sc.parallelize(1 to 100, 2)
    numbers = numbers.filter(_ % 2 == 0)
    numbers.count()
  }
}
