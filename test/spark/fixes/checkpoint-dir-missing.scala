import org.apache.spark.sql.SparkSession

// --- a Dataset
//! gives: 3: Long
val session = SparkSession.builder().appName("orders").getOrCreate()
val context = sc
val directory = context.getCheckpointDir
val setter = context.getClass.getMethod("checkpointDir_$eq", classOf[Option[_]])
setter.invoke(context, None)
try session.range(3).checkpoint().count()
finally setter.invoke(context, directory)
