import java.sql.DriverManager

import sparkcheck._

object Main extends Proof("Writing 1,000 records in 4 partitions to an H2 database.", Connections) {
  override def setUp() = Database.execute("CREATE TABLE visits (id INT)")

  def bad() = {
    sc.parallelize(1 to 1000, 4).foreach { id =>
      val connection = DriverManager.getConnection(Database.url)
      try connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)")
      finally connection.close()
    }
    Database.count("SELECT COUNT(*) FROM visits")
  }

  def good() = {
    sc.parallelize(1 to 1000, 4).foreachPartition { ids =>
      val connection = DriverManager.getConnection(Database.url)
      try ids.foreach(id => connection.createStatement().executeUpdate(s"INSERT INTO visits VALUES ($id)"))
      finally connection.close()
    }
    Database.count("SELECT COUNT(*) FROM visits")
  }
}
