import org.apache.hadoop.io.NullWritable
import org.apache.hadoop.{mapred, mapreduce}
import org.apache.spark._
import org.apache.spark.graphx._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.functions._
import org.apache.spark.sql.{Dataset, SparkSession}
import org.apache.spark.streaming._
import org.apache.spark.streaming.dstream.{ConstantInputDStream, DStream}
import sparkcheck._

/** What a call may use. All of it derives from `source`: the values 0 to 39, in four partitions. */
class Inputs(spark: SparkSession, source: RDD[(Int, Int)]) {
  import spark.implicits._

  private val sc = spark.sparkContext
  val pairs = source.mapValues { value => tick(s"read $value"); value }
  val others = source.mapValues(_ + 1)
  val four = new HashPartitioner(4)
  def numbers = pairs.values.map(_.toDouble)
  def asText = (pair: (Int, Int)) => (pair._1.toString, pair._2.toString)
  def folder = tempDir() + "/out"
  def table = pairs.toDF("k", "v")
  def otherTable = others.toDF("k", "w")
  def typed = table.select("v").as[Int]
  def keyed = typed.groupByKey(_ % 2)
  lazy val graph = Graph.fromEdgeTuples(pairs.map { case (k, _) => (k % 2L, 1 - k % 2L) }, 0)

  var streaming: Option[StreamingContext] = None
  lazy val stream: DStream[(Int, Int)] = {
    val ssc = new StreamingContext(sc, Seconds(1))
    streaming = Some(ssc)
    new ConstantInputDStream(ssc, pairs)
  }
  def checkpointedStream = {
    stream.context.checkpoint(tempDir())
    stream
  }

  def oldJob = {
    val conf = new mapred.JobConf(sc.hadoopConfiguration)
    conf.setOutputKeyClass(classOf[NullWritable])
    conf.setOutputValueClass(classOf[NullWritable])
    mapred.FileOutputFormat.setOutputPath(conf, new org.apache.hadoop.fs.Path(folder))
    conf
  }
  def newJob = {
    val job = mapreduce.Job.getInstance(sc.hadoopConfiguration)
    job.setOutputFormatClass(classOf[NewText])
    mapreduce.lib.output.FileOutputFormat.setOutputPath(job, new org.apache.hadoop.fs.Path(folder))
    job.getConfiguration
  }
  type OldText = mapred.TextOutputFormat[String, String]
  type NewText = mapreduce.lib.output.TextOutputFormat[String, String]
}

/** Makes each call and says what Spark did, during the call and once its result was computed. */
object Main extends Program {
  import spark.implicits._

  val calls: Seq[Inputs => Any] = Seq(
    // CALLS
  )

  def run(input: Any): Any = {
    val plain = sc.parallelize((0 until 40).map(n => (n % 8, n)), 4)
    val partitioned = plain.partitionBy(new HashPartitioner(4))
    partitioned.count()
    calls.zip(input.asInstanceOf[Seq[Boolean]]).map { case (call, isPartitioned) =>
      try observe(call, new Inputs(spark, if (isPartitioned) partitioned else plain))
      catch { case error: Throwable => Map("error" -> Worker.stackTrace(error).take(600)) }
      finally Sessions.reset()
    }
  }

  private def observe(call: Inputs => Any, inputs: Inputs): Map[String, Any] = {
    var result: Any = null
    val during = Tally.during {
      result = finish(call(inputs))
      if (result == (())) inputs.streaming.foreach(runBatches(_, 1))
    }
    val later = Tally.during(compute(result))
    val rdd = Some(result).collect { case rdd: RDD[_] => rdd }
    Map(
      "startsJob" -> (during(Jobs.label) != 0L),
      "readsAll" -> (0 until 40).forall(value => during(s"read $value") != 0L),
      "shuffles" -> Seq(during, later).exists(_(ShuffleRecords.label) != 0L),
      "keepsPartitions" -> rdd.map(_.getNumPartitions == 4),
      "keepsPartitioner" -> rdd.map(_.partitioner == inputs.pairs.partitioner)
    )
  }

  private def finish(result: Any): Any = result match {
    case future: FutureAction[_] => future.get()
    case partial: org.apache.spark.partial.PartialResult[_] => partial.getFinalValue()
    case iterator: Iterator[_] => iterator.size
    case iterator: java.util.Iterator[_] => while (iterator.hasNext) iterator.next()
    case parts: Array[_] if parts.nonEmpty => parts(0)
    case other => other
  }

  private def compute(result: Any): Unit = result match {
    case rdd: RDD[_] => rdd.count()
    case dataset: Dataset[_] => dataset.queryExecution.toRdd.count()
    case graph: Graph[_, _] => graph.triplets.count()
    case stream: DStream[_] =>
      stream.foreachRDD((rdd: RDD[_]) => rdd.count(): Unit)
      runBatches(stream.context, 1)
    case _ =>
  }
}
