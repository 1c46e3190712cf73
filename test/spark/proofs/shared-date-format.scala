import java.text.{DateFormat, FieldPosition, SimpleDateFormat}
import java.util.Date
import java.util.concurrent.{CyclicBarrier, TimeUnit}

import sparkcheck._

/** Holds a task in the middle of `format` until the other task is there too, so that the race always happens. */
class MeetingPoint extends FieldPosition(DateFormat.DATE_FIELD) {
  override def setBeginIndex(index: Int): Unit = Formats.bothTasks.await(60, TimeUnit.SECONDS)
}

object Formats {
  val bothTasks = new CyclicBarrier(2)
  val shared = make()

  def make() = new SimpleDateFormat("dd/MM/yyyy")

  def yearOf(format: SimpleDateFormat, year: Int): String = {
    val date = new Date((year - 1970) * 31557600000L + 15000000000L)
    format.format(date, new StringBuffer, new MeetingPoint).toString.takeRight(4)
  }
}

object Main extends Proof("Two tasks each format a date of a different year, at the same moment.", Returns("2001 2002", race = true)) {
  def years = sc.parallelize(Seq(2001, 2002), 2)

  def bad() = years.map(Formats.yearOf(Formats.shared, _)).collect().mkString(" ")

  def good() = years.map(Formats.yearOf(Formats.make(), _)).collect().mkString(" ")
}
