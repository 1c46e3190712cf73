import java.sql.{Connection, DriverManager}

import org.apache.spark.TaskContext
import sparkcheck._

object Main extends Proof("Looking up 10 records in an H2 database.", Fails("already closed")) {
  def exists(connection: Connection, id: Int) = connection.createStatement().executeQuery(s"SELECT $id").next()

  def bad() = sc.parallelize(1 to 10, 1).mapPartitions { ids =>
    val connection = DriverManager.getConnection(Database.url)
    try ids.map(exists(connection, _))
    finally connection.close()
  }

  def good() = sc.parallelize(1 to 10, 1).mapPartitions { ids =>
    val connection = DriverManager.getConnection(Database.url)
    try ids.map(exists(connection, _))
    finally TaskContext.get().addTaskCompletionListener[Unit](_ => connection.close())
  }
}
