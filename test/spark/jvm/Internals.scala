// The few members of Spark that the harness needs and that are private to Spark's packages.
package org.apache.spark {
  object SparkInternals {
    def activeContext: Option[SparkContext] = SparkContext.getActive
    def deliverEvents(): Unit = activeContext.foreach(_.listenerBus.waitUntilEmpty(60000))
    def clearLocalProperties(): Unit = activeContext.foreach(_.getLocalProperties.clear())
    def writesShuffle(stage: scheduler.StageInfo): Boolean = stage.shuffleDepId.isDefined
  }

  package streaming {
    object StreamingInternals {
      def advanceOneBatch(ssc: StreamingContext): Unit =
        ssc.scheduler.clock.asInstanceOf[org.apache.spark.util.ManualClock].advance(ssc.graph.batchDuration.milliseconds)
    }
  }
}
