import org.apache.spark.sql.Column
import org.apache.spark.sql.functions.col
import sparkcheck._

object Main extends Proof("Counting the 2 of 3 customers who have an email address.", Returns(2)) {
  def customers = spark.createDataFrame(Seq((1, "ann@example.com"), (2, null), (3, "cy@example.com"))).toDF("id", "email")

  def counted(test: Column) = customers.where(test).collect().length

  def bad() = counted(col("email") =!= null)

  def good() = counted(col("email").isNotNull)
}
