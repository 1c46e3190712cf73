package sparkcheck

import scala.collection.mutable

import org.apache.spark.SparkInternals
import org.apache.spark.scheduler._
import org.apache.spark.storage.BroadcastBlockId

/** Named figures for the whole JVM. In local mode tasks run here too, so they can count directly. */
object Tally {
  private val figures = mutable.Map.empty[String, Any]

  def set(name: String, value: Any): Unit = synchronized(figures(name) = value)
  def add(name: String, amount: Long): Unit = synchronized(set(name, count(name) + amount))
  def raise(name: String, value: Long): Unit = synchronized(set(name, count(name).max(value)))
  private def count(name: String): Long = figures.getOrElse(name, 0L).asInstanceOf[Long]

  /** What was counted while `body` ran, by name; zero for anything else. */
  def during(body: => Any): Map[String, Any] = {
    SparkInternals.deliverEvents()
    synchronized(figures.clear())
    body
    SparkInternals.deliverEvents()
    set(CachedRdds.label, SparkInternals.activeContext.fold(0L)(_.getPersistentRDDs.size.toLong))
    synchronized(figures.toMap.withDefaultValue(0L))
  }
}

/** Listens to every context, through `spark.extraListeners`. */
class TallyListener extends SparkListener {
  private var newestBroadcast = -1L
  private var newestBroadcastBytes = 0L
  private val stageBytes = mutable.Map.empty[Int, Long]

  override def onJobStart(event: SparkListenerJobStart): Unit = Tally.add(Jobs.label, 1)

  override def onStageSubmitted(event: SparkListenerStageSubmitted): Unit = Tally.add(Stages.label, 1)

  override def onBlockUpdated(event: SparkListenerBlockUpdated): Unit = {
    val block = event.blockUpdatedInfo
    block.blockId match {
      case BroadcastBlockId(id, _) if id >= newestBroadcast =>
        if (id > newestBroadcast) newestBroadcastBytes = 0
        newestBroadcast = id
        newestBroadcastBytes += block.memSize
      case _ =>
    }
  }

  // A stage's code and captures are broadcast just before its first task starts.
  override def onTaskStart(event: SparkListenerTaskStart): Unit =
    Tally.add(TaskBytes.label, stageBytes.getOrElseUpdate(event.stageId, newestBroadcastBytes))

  override def onTaskEnd(event: SparkListenerTaskEnd): Unit = {
    Tally.add(Tasks.label, 1)
    for (metrics <- Option(event.taskMetrics)) {
      Tally.add(ShuffleRecords.label, metrics.shuffleWriteMetrics.recordsWritten)
      Tally.add(ShuffleBytes.label, metrics.shuffleWriteMetrics.bytesWritten)
      Tally.add(InputRecords.label, metrics.inputMetrics.recordsRead)
      Tally.add(ResultBytes.label, metrics.resultSize)
      Tally.raise(LargestTask.label, metrics.inputMetrics.recordsRead + metrics.shuffleReadMetrics.recordsRead)
    }
  }
}
