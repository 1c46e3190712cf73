package sparkcheck

/** Shows that what a rule reports is worse than what it recommends. See docs/proofs.md. */
abstract class Proof(scenario: String, measures: Measure*) extends Program {
  def bad(): Any
  def good(): Any

  /** Runs before each half, and is not measured. */
  def setUp(): Unit = ()

  /** With any, `spark` and `sc` are a fresh session that has them. */
  def settings: Map[String, String] = Map.empty

  /** When true, no context is running and each half creates its own. */
  def createsContext: Boolean = false

  final def run(input: Any): Any =
    try {
      if (createsContext) Sessions.stop() else if (settings.nonEmpty) Sessions.start(settings) else Sessions.shared()
      val (before, after) = (outcomeOf(bad()), outcomeOf(good()))
      val rows = measures.map { measure =>
        val (badCell, goodCell) = measure.cells(before, after)
        Map("label" -> measure.label, "before" -> badCell, "after" -> goodCell, "tolerance" -> measure.tolerance)
      }
      Map("scenario" -> scenario, "rows" -> rows, "objections" -> objections(before, after))
    } finally if (settings.nonEmpty) Sessions.stop()

  private def outcomeOf(half: => Any): Outcome = {
    Database.execute("DROP ALL OBJECTS")
    setUp()
    var result: Either[Throwable, String] = null
    val figures = Tally.during {
      result = try Right(Render(half)) catch { case error: Throwable => Left(error) }
    }
    Sessions.reset()
    Outcome(result, figures)
  }

  private def objections(before: Outcome, after: Outcome): Seq[String] = {
    def describe(outcome: Outcome): String = outcome.result.fold(Worker.stackTrace, _.take(300))
    val halves = s"\nbad(): ${describe(before)}\ngood(): ${describe(after)}"
    val aboutResults = measures.exists(measure => measure.isInstanceOf[Fails] || measure.isInstanceOf[Returns])
    val verdicts = measures.flatMap(measure => measure.badIsWorse(before, after).map(measure -> _))

    if (after.result.isLeft) Seq(s"The good half failed.$halves")
    else if (!aboutResults && before.result != after.result) Seq(s"The halves must return the same result.$halves")
    else if (verdicts.isEmpty) Seq("No measure compares the halves.")
    else verdicts.collect {
      case (measure: Counted, false) => s"The bad half is not worse: ${measure.label} ${measure.cells(before, after)}."
      case (measure, false) => s"The halves do not bear out $measure.$halves"
    }
  }
}
