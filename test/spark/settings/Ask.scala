import java.nio.file.{Files, Paths}

import scala.collection.JavaConverters._
import scala.util.{Failure, Success, Try}

import org.apache.spark.memory.MemoryMode
import org.apache.spark.serializer.KryoSerializer
import org.apache.spark.{SparkConf, SparkContext}
import sparkcheck._

/** Puts questions about settings to Spark's own classes, most of which are private to it. */
object Main extends Program {
  private def load(name: String): Class[_] = Class.forName(s"org.apache.spark.$name")
  private def module(name: String): AnyRef = load(name + "$").getField("MODULE$").get(null)
  private def lineage(target: AnyRef) = Iterator.iterate[Class[_]](target.getClass)(_.getSuperclass).takeWhile(_ != null)
  private def boxed(args: Seq[Any]) = args.map(_.asInstanceOf[AnyRef])

  private def call(target: AnyRef, name: String, args: Any*): AnyRef = {
    val method = lineage(target).flatMap(_.getDeclaredMethods).find(m => m.getName == name && m.getParameterCount == args.size).get
    method.setAccessible(true)
    method.invoke(target, boxed(args): _*)
  }

  private def field(target: AnyRef, name: String): AnyRef = {
    val found = lineage(target).flatMap(_.getDeclaredFields).find(_.getName == name).get
    found.setAccessible(true)
    found.get(target)
  }

  private def construct(name: String, args: Any*): AnyRef = {
    val constructor = load(name).getDeclaredConstructors.find(_.getParameterCount == args.size).get
    constructor.setAccessible(true)
    constructor.newInstance(boxed(args): _*).asInstanceOf[AnyRef]
  }

  private def outcome(body: => Any): Map[String, Any] = Try(body) match {
    case Success(value) => Map("value" -> String.valueOf(value))
    case Failure(error) => Map("error" -> causesOf(error).last.toString)
  }

  private def confOf(words: Seq[String]): SparkConf = new SparkConf().setAll(words.grouped(2).map(pair => pair(0) -> pair(1)).toList)

  // An entry is registered only once the object that holds it has loaded.
  private lazy val entries: AnyRef = {
    for (name <- Seq("package", "Deploy", "History", "Kryo", "Network", "Python", "R", "Status", "Streaming", "Tests", "UI", "Worker"))
      module(s"internal.config.$name")
    Seq("sql.internal.SQLConf", "sql.internal.StaticSQLConf", "streaming.StreamingConf").foreach(module)
    module("internal.config.ConfigEntry")
  }

  private def ifDeclared(key: String)(ask: AnyRef => Any): Map[String, Any] =
    Option(call(entries, "findEntry", key)).fold(Map.empty[String, Any])(entry => outcome(ask(entry)))

  private def start(words: Seq[String]): Unit = {
    Sessions.stop()
    val conf = confOf(words).setIfMissing("spark.master", "local[2]").setAppName("settings")
    val context = new SparkContext(conf)
    try new KryoSerializer(conf)
    finally context.stop()
  }

  private def launcherArguments(words: Seq[String]) = construct("deploy.SparkSubmitArguments", words.toList, Map.empty[String, String])

  /** The conf that the launcher would hand to the application. Nothing is started. */
  private def launchedConf(words: Seq[String]): SparkConf =
    call(construct("deploy.SparkSubmit"), "prepareSubmitEnvironment", launcherArguments(words), None)
      .asInstanceOf[(_, _, SparkConf, _)]._3

  private def driverHeapFlag(words: Seq[String]): String = {
    val home = Paths.get(tempDir())
    Files.createDirectory(home.resolve("jars"))
    val builder = construct("launcher.SparkSubmitCommandBuilder", words.asJava)
    field(builder, "childEnv").asInstanceOf[java.util.Map[String, String]]
      .putAll(Map("SPARK_HOME" -> home.toString, "SPARK_SCALA_VERSION" -> "2.13").asJava)
    val command = call(builder, "buildCommand", new java.util.HashMap[String, String]())
    command.asInstanceOf[java.util.List[String]].asScala.find(_.startsWith("-Xmx")).get
  }

  private def memory(words: Seq[String]): Map[String, Any] = {
    val conf = confOf(words)
    val heap = conf.getSizeAsBytes("spark.executor.memory")
    val cores = conf.getInt("spark.executor.cores", 1)
    val manager = call(module("memory.UnifiedMemoryManager"), "apply", conf.set("spark.testing.memory", heap.toString), cores)
    val mode = call(manager, "tungstenMemoryMode").asInstanceOf[MemoryMode]
    for (task <- 1L until cores) call(manager, "acquireExecutionMemory", 1L, task, mode)
    val profiles = module("resource.ResourceProfile")
    val overhead = Try(call(profiles, "calculateOverHeadMemory", None, heap >> 20, 0.1))
      .getOrElse(call(profiles, "calculateOverHeadMemory", None, 384L, heap >> 20, 0.1))
    Map(
      "unified" -> call(manager, "maxHeapMemory"),
      "storage" -> field(manager, "onHeapStorageRegionSize"),
      "taskGreatest" -> call(manager, "acquireExecutionMemory", 1L << 50, 0L, mode),
      "overheadMiB" -> overhead
    )
  }

  def run(input: Any): Any = input.asInstanceOf[Seq[Seq[String]]].map(_.toList).map {
    case List("parse", key, value) => ifDeclared(key)(entry => call(entry, "valueConverter").asInstanceOf[String => Any](value))
    case List("set", key, value)   => ifDeclared(key)(_ => spark.newSession().conf.set(key, value))
    case "start" :: words          => outcome(start(words))
    case "launch" :: key :: words  => outcome(launchedConf(words).get(key, "unset"))
    case "heap" :: words           => outcome(driverHeapFlag(words))
    case "memory" :: words         => memory(words)
    case other                     => sys.error(s"Unknown question: $other")
  }
}
