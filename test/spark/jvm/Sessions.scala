package sparkcheck

import org.apache.spark.SparkInternals
import org.apache.spark.sql.SparkSession

/** The one session that programs share. Its settings are system properties, so that any other context gets them too. */
object Sessions {
  private var current: Option[SparkSession] = None
  private var initialConf = Map.empty[String, String]

  private def running: Option[SparkSession] = current.filterNot(_.sparkContext.isStopped)

  def shared(): SparkSession = running.getOrElse(start(Map.empty))

  def start(settings: Map[String, String]): SparkSession = {
    stop()
    val builder = SparkSession.builder()
    for ((key, value) <- settings) builder.config(key, value)
    val session = builder.getOrCreate()
    session.sparkContext.setCheckpointDir(tempDir())
    current = Some(session)
    initialConf = session.conf.getAll
    session
  }

  /** Stops whichever context is running, so that a program can create its own. */
  def stop(): Unit = {
    SparkInternals.activeContext.foreach(_.stop())
    SparkSession.clearActiveSession()
    SparkSession.clearDefaultSession()
    current = None
  }

  /** Undoes what a program left behind: caches, views, SQL settings, a call site, or a context of its own. */
  def reset(): Unit = running match {
    case None => stop()
    case Some(session) =>
      session.streams.active.foreach(_.stop())
      SparkInternals.clearLocalProperties()
      session.catalog.clearCache()
      session.sessionState.catalog.clearTempTables()
      session.sparkContext.getPersistentRDDs.values.foreach(_.unpersist(blocking = true))
      for ((key, value) <- session.conf.getAll if !initialConf.get(key).contains(value))
        initialConf.get(key).fold(session.conf.unset(key))(session.conf.set(key, _))
  }
}
