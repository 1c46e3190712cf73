import sparkcheck._

object Main extends Proof("Joining 2,000 clicks, half of them on one page, to 1,000 pages with 16 salts.", ShuffleRecords) {
  private def joined(salts: Int => Int) = {
    val clicks = sc.parallelize(1 to 2000, 2).map(click => (if (click > 1000) 1 else click, click))
    val copies = sc.parallelize(1 to 1000, 2).flatMap(id => (0 until salts(id)).map(salt => ((id, salt), s"page $id")))
    clicks.map { case (id, click) => ((id, click % salts(id)), click) }.join(copies).values
  }

  def bad() = joined(_ => 16)

  def good() = joined(id => if (id == 1) 16 else 1)
}
