import scala.collection.immutable.ListMap

import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions.col
import sparkcheck._

object Main
    extends Proof(
      "Adding 30 columns.",
      Counted("Operators in the analyzed plan"),
      Counted("Columns listed by those operators")
    ) {
  def ids = spark.range(0, 2, 1, 1).toDF()

  def added = (1 to 30).map(n => (s"plus$n", col("id") + n))

  def measured(wide: DataFrame) = {
    record("Operators in the analyzed plan", planSize(wide))
    record("Columns listed by those operators", wide.queryExecution.analyzed.map(_.output.size).sum)
    wide
  }

  def bad() = measured(added.foldLeft(ids) { case (table, (name, column)) => table.withColumn(name, column) })

  def good() = measured(ids.withColumns(ListMap(added: _*)))
}
