package sparkcheck

import java.io.{PrintWriter, StringWriter}

import scala.io.Source
import scala.reflect.internal.util.BatchSourceFile
import scala.tools.nsc.reporters.StoreReporter
import scala.tools.nsc.{Global, Settings}

import com.fasterxml.jackson.databind.ObjectMapper
import com.fasterxml.jackson.module.scala.DefaultScalaModule

/** What a test sends to the JVM, as `object Main`. Input and result are JSON: maps, sequences and primitives. */
trait Program {
  lazy val spark: org.apache.spark.sql.SparkSession = Sessions.shared()
  def sc: org.apache.spark.SparkContext = spark.sparkContext
  def run(input: Any): Any
}

/** Answers each line of JSON on standard input with one on standard output. */
object Worker {
  private val json = new ObjectMapper().registerModule(DefaultScalaModule)

  def main(args: Array[String]): Unit = {
    val replies = System.out
    System.setOut(System.err)
    for (line <- Source.stdin.getLines()) {
      val reply =
        try json.writeValueAsString(Map("value" -> answer(json.readValue(line, classOf[Map[String, Any]]))))
        catch { case error: Throwable => json.writeValueAsString(Map("error" -> stackTrace(error))) }
      replies.println("reply " + reply)
      replies.flush()
    }
    // Spark's shutdown hooks only delete files, and the whole working directory is about to go.
    Runtime.getRuntime.halt(0)
  }

  private def answer(request: Map[String, Any]): Any = request("command") match {
    case "compile" =>
      val sources = request("sources").asInstanceOf[Map[String, String]]
      withDeepStack(compile(sources, request("classPath").toString, request("output").toString))
    case "run" =>
      val program = Class.forName(s"${request("main")}$$").getField("MODULE$").get(null).asInstanceOf[Program]
      try program.run(request.getOrElse("input", null))
      finally Sessions.reset()
  }

  private def compile(sources: Map[String, String], classPath: String, output: String): Seq[Map[String, Any]] = {
    val settings = new Settings()
    settings.classpath.value = classPath
    settings.outdir.value = output
    settings.nowarn.value = true
    settings.maxerrs.value = Int.MaxValue
    val reporter = new StoreReporter()
    val compiler = new Global(settings, reporter)
    try new compiler.Run().compileSources(sources.map { case (name, text) => new BatchSourceFile(name, text) }.toList)
    finally compiler.close()
    reporter.infos.toList.filter(_.severity == reporter.ERROR).map { info =>
      Map("file" -> info.pos.source.path, "line" -> info.pos.line, "message" -> info.msg)
    }
  }

  /** Only the compiler gets this. Programs keep the default stack, so that they overflow where a user's would. */
  private def withDeepStack[A](body: => A): A = {
    val task = new java.util.concurrent.FutureTask[A](() => body)
    new Thread(null, task, "scalac", 256L << 20).start()
    task.get()
  }

  def stackTrace(error: Throwable): String = {
    val text = new StringWriter()
    error.printStackTrace(new PrintWriter(text))
    val frame = """\s+(at |\.\.\. )(?!unit_).*"""
    text.toString.split("\n").filterNot(_.matches(frame)).take(30).map(_.take(500)).mkString("\n")
  }
}
