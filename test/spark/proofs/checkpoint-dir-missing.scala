import org.apache.spark.{SparkConf, SparkContext}
import sparkcheck._

object Main extends Proof("Checkpointing an RDD in a new context.", Fails("Checkpoint directory has not been set")) {
  override def createsContext = true

  def conf = new SparkConf().setMaster("local[1]").setAppName("checkpoints")
    .set("spark.ui.enabled", "false").set("spark.driver.host", "127.0.0.1").set("spark.driver.bindAddress", "127.0.0.1")

  def checkpointed(context: SparkContext) =
    try {
      val rows = context.parallelize(1 to 100, 1).cache()
      rows.checkpoint()
      rows.count()
    } finally context.stop()

  def bad() = {
    checkpointed(new SparkContext(conf))
  }

  def good() = {
    val context = new SparkContext(conf)
    context.setCheckpointDir(tempDir().toString)
    checkpointed(context)
  }
}
