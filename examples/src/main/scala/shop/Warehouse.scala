package shop

import java.sql.{Connection, DriverManager}

object Warehouse {
  def connect(): Connection = DriverManager.getConnection(sys.env("WAREHOUSE_URL"))
}
