package sparkcheck

/** How one half of a proof went. */
case class Outcome(result: Either[Throwable, String], figures: Map[String, Any])

/** One row of a rule's "Measured" table, and the test that it puts to the proof. */
sealed trait Measure {
  def label: String
  def cells(bad: Outcome, good: Outcome): (Any, Any) = (bad.figures(label), good.figures(label))

  /** Whether the bad half is worse. None when the row is only for information. */
  def badIsWorse(bad: Outcome, good: Outcome): Option[Boolean]

  /** The factor by which a figure may differ from the one on the rule's page. */
  def tolerance: Double = 1
}

/** A number, from Spark's listener or from `tick` and `record`. The bad half's must be higher. */
case class Counted(label: String, override val tolerance: Double = 1, direction: Int = 1) extends Measure {
  def higherIsBetter: Counted = copy(direction = -1)
  def forInformation: Counted = copy(direction = 0)
  def within(factor: Double): Counted = copy(tolerance = factor)

  def badIsWorse(bad: Outcome, good: Outcome): Option[Boolean] = {
    def figure(outcome: Outcome): Long = outcome.figures(label).asInstanceOf[Long]
    if (direction > 0) Some(figure(bad) > figure(good) * tolerance)
    else if (direction < 0) Some(figure(good) > figure(bad) * tolerance)
    else None
  }
}

/** Text from `observe`. The two halves need not differ, but the page must match. */
case class Observed(label: String) extends Measure {
  def badIsWorse(bad: Outcome, good: Outcome): Option[Boolean] = None
}

/** The bad half throws, with `text` in the class name or message of the exception or of a cause. */
case class Fails(text: String) extends Measure {
  def label = "Outcome"
  override def cells(bad: Outcome, good: Outcome): (Any, Any) = (s"fails: $text", "runs")
  def badIsWorse(bad: Outcome, good: Outcome): Option[Boolean] =
    Some(bad.result.left.exists(error => causesOf(error).exists(_.toString.contains(text))))
}

/** The good half returns `expected` and the bad half something else. In a race, the bad half may also throw. */
case class Returns(expected: Any, label: String = "Result", race: Boolean = false) extends Measure {
  override def cells(bad: Outcome, good: Outcome): (Any, Any) =
    (if (race) "wrong, or fails" else bad.result.getOrElse("fails"), good.result.getOrElse("fails"))

  def badIsWorse(bad: Outcome, good: Outcome): Option[Boolean] = {
    val right = Render(expected)
    Some(good.result.contains(right) && bad.result.fold(_ => race, _ != right))
  }
}
