import org.apache.spark.sql.functions.col
import org.apache.spark.sql.{Column, Dataset}
import sparkcheck._

object Main
    extends Proof(
      "Filtering on a list of ids, with one OR term for each and then with IN, on the JVM's default stack.",
      Counted("Expressions in the optimized filter, 100 terms"),
      Counted("Expressions in the optimized filter, 1,000 terms"),
      Observed("SQL text, 100 terms"),
      Observed("SQL text, 1,000 terms"),
      Observed("Columns, 100 terms"),
      Observed("Columns, 1,000 terms"),
      Observed("Columns, 10,000 terms")
    ) {
  def ids = spark.range(0, 2000, 1, 1)

  def expressionsIn(filtered: Dataset[_]): Long =
    filtered.queryExecution.optimizedPlan.expressions.map(_.map(_ => 1).sum).sum

  def outcome(body: => Any): String = if (overflows(body)) "stack overflow" else "runs"

  // 10,000 terms of SQL text run too, but take too long for a test.
  def filterWith(text: Seq[Int] => String, column: Seq[Int] => Column) = {
    for ((size, name) <- Seq(100 -> "100", 1000 -> "1,000", 10000 -> "10,000"))
      observe(s"Columns, $name terms", outcome(ids.where(column(1 to size)).collect()))

    for ((size, name) <- Seq(100 -> "100", 1000 -> "1,000")) yield {
      val filtered = ids.where(text(1 to size))
      var rows = 0
      observe(s"SQL text, $name terms", outcome { rows = filtered.collect().length })
      record(s"Expressions in the optimized filter, $name terms", expressionsIn(filtered))
      rows
    }
  }

  def bad() = filterWith(_.map("id = " + _).mkString(" OR "), _.map(col("id") === _).reduce(_ || _))

  def good() = filterWith(_.mkString("id IN (", ", ", ")"), values => col("id").isin(values: _*))
}
