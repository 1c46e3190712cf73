import org.apache.spark.{SparkConf, SparkContext}
case class Trip(id: String)

// --- the conf selects Kryo, and knows the class
//! gives: (true: Boolean, true: Boolean)
val conf = new SparkConf()
def trips = new SparkContext(conf).textFile("trips").map(Trip(_)).distinct()
val settings = conf.getAll.map(_._2)
(settings.exists(_.endsWith("Serializer")), settings.exists(_.endsWith("Trip")))
