import org.apache.spark.sql.functions.{col, udf}
import sparkcheck._

object Main extends Proof("One job that keeps 10 of 1,000 rows, after a function has added a column.", Counted("Function calls"), CachedRdds) {
  def priced = {
    val price = udf { (id: Long) =>
      tick("Function calls")
      id * 2
    }
    spark.range(0, 1000, 1, 2).withColumn("price", price(col("id")))
  }

  def bad() = {
    priced.cache().where("id < 10").collect().length
  }

  def good() = {
    priced.where("id < 10").collect().length
  }
}
