import java.sql.{DriverManager, PreparedStatement}

import sparkcheck._

object Main extends Proof("Writing 3,000 records in 2 partitions to an H2 database.", Statements) {
  override def setUp() = {
    Database.execute("DROP TABLE IF EXISTS skus")
    Database.execute("CREATE TABLE skus (id INT)")
  }

  def written(write: (PreparedStatement, Iterator[Int]) => Unit) = {
    sc.parallelize(1 to 3000, 2).foreachPartition { ids =>
      val connection = DriverManager.getConnection(Database.url)
      try write(connection.prepareStatement("INSERT INTO skus VALUES (?)"), ids)
      finally connection.close()
    }
    Database.count("SELECT COUNT(*) FROM skus")
  }

  def bad() = written { (insert, ids) =>
    ids.foreach { id =>
      insert.setInt(1, id)
      insert.executeUpdate()
    }
  }

  def good() = written { (insert, ids) =>
    var queued = 0
    ids.foreach { id =>
      insert.setInt(1, id)
      insert.addBatch()
      queued += 1
      if (queued % 1000 == 0) insert.executeBatch()
    }
    insert.executeBatch()
  }
}
