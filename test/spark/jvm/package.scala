import java.nio.file.Files
import java.util.concurrent.Semaphore

import scala.collection.mutable

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.Dataset
import org.apache.spark.streaming.scheduler.{StreamingListener, StreamingListenerBatchCompleted}
import org.apache.spark.streaming.{StreamingContext, StreamingInternals}

package object sparkcheck {
  val Jobs = Counted("Jobs")
  val Stages = Counted("Stages run")
  val Tasks = Counted("Tasks")
  val ShuffleRecords = Counted("Records shuffled")
  val ShuffleBytes = Counted("Bytes shuffled").within(1.25)
  val InputRecords = Counted("Records read")
  val LargestTask = Counted("Records read by the busiest task")
  val TaskBytes = Counted("Bytes of code and captures loaded by tasks").within(1.25)
  val ResultBytes = Counted("Bytes sent to the driver").within(1.25)
  val CachedRdds = Counted("Values left cached")
  val Connections = Counted("Connections opened")
  val Statements = Counted("Statements and batches sent")

  /** Adds one to the `Counted` of that label, from the driver or from a task. */
  def tick(label: String): Unit = Tally.add(label, 1)

  def record(label: String, figure: Long): Unit = Tally.set(label, figure)

  def observe(label: String, text: String): Unit = Tally.set(label, text)

  def tempDir(): String = Files.createTempDirectory("proof").toString

  def causesOf(error: Throwable): List[Throwable] = Iterator.iterate(error)(_.getCause).takeWhile(_ != null).take(20).toList

  /** Whether `body` overflows a stack, on the driver or in a task. Any other failure is thrown on. */
  def overflows(body: => Any): Boolean =
    try { body; false }
    catch { case error: Throwable if causesOf(error).exists(_.toString.contains("StackOverflowError")) => true }

  /** The number of RDDs on the longest path back to a source or a checkpoint. */
  def lineageDepth(rdd: RDD[_]): Long =
    Iterator.iterate(Set[RDD[_]](rdd))(_.flatMap(_.dependencies.map(_.rdd: RDD[_]))).takeWhile(_.nonEmpty).size

  /** The number of operators in the analyzed plan. */
  def planSize(dataset: Dataset[_]): Long = {
    val pending = mutable.Queue(dataset.queryExecution.analyzed)
    var size = 0L
    while (pending.nonEmpty) {
      pending ++= pending.dequeue().children
      size += 1
    }
    size
  }

  /** Starts the stream, runs exactly `count` batches on a manual clock, and stops it. */
  def runBatches(ssc: StreamingContext, count: Int): Unit = {
    val completed = new Semaphore(0)
    ssc.addStreamingListener(new StreamingListener {
      override def onBatchCompleted(event: StreamingListenerBatchCompleted): Unit = completed.release()
    })
    try {
      ssc.start()
      for (_ <- 1 to count) {
        StreamingInternals.advanceOneBatch(ssc)
        // Waiting on the context is what throws a batch's error.
        while (!completed.tryAcquire()) ssc.awaitTerminationOrTimeout(5)
      }
      ssc.awaitTerminationOrTimeout(50)
    } finally ssc.stop(stopSparkContext = false)
  }
}
