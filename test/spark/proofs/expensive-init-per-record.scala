import java.text.SimpleDateFormat

import sparkcheck._

class CountedFormat extends SimpleDateFormat("yyyy-MM-dd") {
  tick("Formatters built")
}

object Main extends Proof("Parsing 1,000 dates in 4 partitions.", Counted("Formatters built")) {
  def days = sc.parallelize(1001 to 2000, 4).map(year => s"$year-01-01")

  def bad() = days.map(day => new CountedFormat().parse(day).getTime)

  def good() = days.mapPartitions { records =>
    val format = new CountedFormat()
    records.map(day => format.parse(day).getTime)
  }
}
