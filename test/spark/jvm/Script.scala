package sparkcheck

import scala.collection.mutable

import org.apache.spark.{SparkContext, SparkInternals}
import org.apache.spark.scheduler._
import org.apache.spark.sql.{SQLContext, SparkSession}
import org.apache.spark.streaming.StreamingContext

/** The names that a fixture may use without declaring them. Fixtures are compiled, never run. */
object Given {
  val spark: SparkSession = null
  val sc: SparkContext = null
  val sqlContext: SQLContext = null
  val ssc: StreamingContext = null
}

/** Plain statements, run for their last value or for the jobs that they start. */
abstract class Script extends Program {
  def statements(): Any

  final def run(input: Any): Any = input match {
    case "result" =>
      Database.execute("DROP ALL OBJECTS")
      Render(statements(), withTypes = true)
    case "jobs" => JobLog.during(sc)(statements())
  }
}

/** Each job with its stages, those that it skips included. Jobs must run one at a time. */
object JobLog {
  private val CallSite = """(\S+) at .*:(\d+)""".r

  def during(sc: SparkContext)(body: => Any): Seq[Map[String, Any]] = {
    val jobs = mutable.Buffer.empty[(Seq[StageInfo], mutable.Set[Int])]
    val listener = new SparkListener {
      override def onJobStart(event: SparkListenerJobStart): Unit = jobs += event.stageInfos -> mutable.Set.empty[Int]
      override def onStageSubmitted(event: SparkListenerStageSubmitted): Unit = jobs.last._2 += event.stageInfo.stageId
    }
    SparkInternals.deliverEvents()
    sc.addSparkListener(listener)
    try {
      body
      SparkInternals.deliverEvents()
    } finally sc.removeSparkListener(listener)
    jobs.toList.collect { case (stages, submitted) if stages.nonEmpty => describe(stages.sortBy(_.stageId), submitted) }
  }

  private def describe(stages: Seq[StageInfo], submitted: Int => Boolean): Map[String, Any] = {
    val described = stages.map { stage =>
      siteOf(stage) ++ Map("skipped" -> !submitted(stage.stageId), "writesShuffle" -> SparkInternals.writesShuffle(stage))
    }
    siteOf(stages.last) + ("stages" -> described)
  }

  private def siteOf(stage: StageInfo): Map[String, Any] = stage.name match {
    case CallSite(method, line) => Map("method" -> method, "line" -> line.toInt)
    case other => Map("method" -> other, "line" -> 0)
  }
}
