import java.sql.DriverManager
import sparkcheck.Database
import org.apache.spark.rdd.RDD

// --- a field
//! gives: 9.0: Double
class Tax(rate: Double) {
  def add(net: RDD[Double]): RDD[Double] = net.map(_ * (1 + rate))
}
new Tax(0.5).add(sc.parallelize(Seq(2.0, 4.0), 2)).sum()

// --- a connection of the driver's
//! gives: 10: Long
Database.execute("CREATE TABLE visits (id INT)")
val connection = DriverManager.getConnection(Database.url)
sc.parallelize(1 to 4, 2).foreach(id => connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)"))
connection.close()
Database.count("SELECT SUM(id) FROM visits")

// --- a connection opened for each batch of a stream
//! gives: 4: Long
Database.execute("CREATE TABLE visits (id INT)")
val ssc = new org.apache.spark.streaming.StreamingContext(sc, org.apache.spark.streaming.Seconds(1))
ssc.queueStream(scala.collection.mutable.Queue(Seq.tabulate(4)(n => sc.parallelize(0 until n, 2)): _*)).foreachRDD { batch =>
  val connection = DriverManager.getConnection(Database.url)
  batch.foreach(id => connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)"))
  connection.close()
}
sparkcheck.runBatches(ssc, 4)
Database.count("SELECT SUM(id) FROM visits")
