package sparkcheck

import java.lang.reflect.{InvocationTargetException, Method, Proxy}
import java.sql.{Connection, DriverManager, Statement}
import java.util.Properties

/** An H2 database in memory. What goes through `url` is counted; `execute` and `count` are not. */
object Database {
  private val address = "jdbc:h2:mem:proof"
  private val owner = new org.h2.Driver().connect(address, new Properties())
  org.h2.Driver.unload()
  DriverManager.registerDriver(new CountingDriver())

  def url: String = address

  def execute(sql: String): Unit = owner.createStatement().execute(sql)

  /** The number that a query such as `SELECT COUNT(*) FROM t` gives. */
  def count(sql: String): Long = {
    val rows = owner.createStatement().executeQuery(sql)
    rows.next()
    rows.getLong(1)
  }
}

class CountingDriver extends org.h2.Driver {
  override def connect(url: String, info: Properties): Connection =
    Option(super.connect(url, info)).map { connection =>
      Tally.add(Connections.label, 1)
      watch(connection, classOf[Connection]).asInstanceOf[Connection]
    }.orNull

  private def watch(target: AnyRef, interface: Class[_]): AnyRef =
    Proxy.newProxyInstance(getClass.getClassLoader, Array(interface), (_: Any, method: Method, args: Array[AnyRef]) => {
      if (method.getName.startsWith("execute")) Tally.add(Statements.label, 1)
      val result =
        try method.invoke(target, Option(args).getOrElse(Array.empty[AnyRef]): _*)
        catch { case error: InvocationTargetException => throw error.getCause }
      if (classOf[Statement].isAssignableFrom(method.getReturnType)) watch(result, method.getReturnType) else result
    })
}
