import sparkcheck._

object Main extends Proof("Two actions, each after the same two steps on 10,000 records.", Counted("Records computed")) {
  def source = sc.parallelize(1 to 10000, 4)

  def double(n: Int): Int = {
    tick("Records computed")
    n * 2
  }

  def bad() = {
    (source.map(double).filter(_ > 10).count(), source.map(double).filter(_ > 10).max())
  }

  def good() = {
    val shared = source.map(double).filter(_ > 10).cache()
    (shared.count(), shared.max())
  }
}
