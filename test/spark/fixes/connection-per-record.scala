import java.sql.DriverManager
import sparkcheck.Database
import org.apache.spark.streaming.{Seconds, StreamingContext}

Database.execute("CREATE TABLE visits (id INT)")

// --- foreach
sc.parallelize(1 to 10, 2).foreach { id =>
  val connection = DriverManager.getConnection(Database.url)
  connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)")
  connection.close()
}
Database.count("SELECT SUM(id) FROM visits")

// --- map, whose connection must outlive the function
sc.parallelize(1 to 10, 2).map { id =>
  val connection = DriverManager.getConnection(Database.url)
  try {
    val rows = connection.createStatement().executeQuery(s"SELECT $id * 2")
    rows.next()
    rows.getInt(1)
  } finally connection.close()
}

// --- a Dataset
import spark.implicits._
spark.range(0, 10, 1, 2).as[Long].foreach { id =>
  val connection = DriverManager.getConnection(Database.url)
  connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)")
  connection.close()
}
Database.count("SELECT SUM(id) FROM visits")

// --- a stream
val ssc = new StreamingContext(sc, Seconds(1))
ssc.queueStream(scala.collection.mutable.Queue(sc.parallelize(1 to 4, 2), sc.parallelize(5 to 6, 2))).foreachRDD { batch =>
  batch.foreach { id =>
    val connection = DriverManager.getConnection(Database.url)
    connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)")
    connection.close()
  }
}
sparkcheck.runBatches(ssc, 2)
Database.count("SELECT SUM(id) FROM visits")
