import java.sql.DriverManager
import sparkcheck.Database

// --- a close in a finally
//! gives: {false: Boolean}
sc.parallelize(1 to 4, 2).mapPartitions { records =>
  val connection = DriverManager.getConnection(Database.url)
  try records.map(_ => connection.isClosed)
  finally connection.close()
}.collect().toSet

// --- a statement and its connection
//! gives: 4: Long
Database.execute("CREATE TABLE skus (id INT)")
sc.parallelize(1 to 4, 2).mapPartitions { records =>
  val connection = DriverManager.getConnection(Database.url)
  val insert = connection.prepareStatement("INSERT INTO skus VALUES (?)")
  val written = records.map { id =>
    insert.setInt(1, id)
    insert.executeUpdate()
  }
  insert.close()
  connection.close()
  written
}.count()
Database.count("SELECT COUNT(*) FROM skus")
