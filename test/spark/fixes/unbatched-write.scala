import java.sql.DriverManager
import sparkcheck.Database

Database.execute("CREATE TABLE skus (id INT)")

// --- full batches and a last short one
sc.parallelize(1 to 2500, 2).foreachPartition { records =>
  val connection = DriverManager.getConnection(Database.url)
  val insert = connection.prepareStatement("INSERT INTO skus VALUES (?)")
  records.foreach { id =>
    insert.setInt(1, id)
    insert.executeUpdate()
  }
  connection.close()
}
Database.count("SELECT SUM(id) FROM skus")

// --- a transaction, with an empty partition
sc.parallelize(1 to 2, 3).foreachPartition { records =>
  val connection = DriverManager.getConnection(Database.url)
  connection.setAutoCommit(false)
  val insert = connection.prepareStatement("INSERT INTO skus VALUES (?)")
  try {
    for (id <- records) {
      insert.setInt(1, id)
      insert.execute()
    }
    connection.commit()
  } finally connection.close()
}
Database.count("SELECT SUM(id) FROM skus")
