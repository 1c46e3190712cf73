import java.text.SimpleDateFormat
import com.fasterxml.jackson.databind.ObjectMapper

def stored(lines: String*) = {
  val path = sparkcheck.tempDir() + "/lines"
  sc.parallelize(lines, 1).saveAsTextFile(path)
  sc.textFile(path)
}

// --- map
val events = stored("""{"kind":"a"}""", """{"kind":"b"}""")
events.map(json => new ObjectMapper().readTree(json).path("kind").asText())

// --- filter keeps the partitioner
val days = stored("2020-01-01", "1960-01-01").keyBy(_.length).partitionBy(new org.apache.spark.HashPartitioner(2))
val recent = days.filter { case (_, day) =>
  val format = new SimpleDateFormat("yyyy-MM-dd")
  format.parse(day).getTime > 0
}
(recent.partitioner.isDefined, recent)

// --- flatMap of an Option
stored("2020-01-01", "never").flatMap { day =>
  val format = new SimpleDateFormat("yyyy-MM-dd")
  scala.util.Try(format.format(format.parse(day))).toOption
}
