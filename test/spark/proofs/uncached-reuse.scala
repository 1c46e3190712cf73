import sparkcheck._

object Main extends Proof("Three actions on an RDD of 10,000 parsed lines.", Counted("Lines parsed")) {
  def lines = sc.parallelize(1 to 10000, 4).map(_.toString)

  def parse(line: String): Int = {
    tick("Lines parsed")
    line.toInt
  }

  def bad() = {
    val amounts = lines.map(parse)
    (amounts.count(), amounts.min(), amounts.max())
  }

  def good() = {
    val amounts = lines.map(parse).cache()
    (amounts.count(), amounts.min(), amounts.max())
  }
}
