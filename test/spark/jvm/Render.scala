package sparkcheck

import scala.util.{Failure, Success}

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{Dataset, Row}

/** Writes a value as text that is equal for equal results. RDDs, Datasets, maps and sets are sorted. */
object Render {
  def apply(value: Any, withTypes: Boolean = false): String = {
    def ordered(items: Iterable[Any]): String = items.iterator.map(text).mkString("[", ", ", "]")
    def unordered(items: Iterable[Any]): String = items.iterator.map(text).toList.sorted.mkString("{", ", ", "}")
    def text(value: Any): String = value match {
      case null => "null"
      case rdd: RDD[_] => unordered(rdd.asInstanceOf[RDD[Any]].map(item => List(item)).collect().map(_.head).toList)
      case dataset: Dataset[_] => unordered(dataset.toDF().collect().toList)
      case row: Row => ordered(row.toSeq)
      case array: Array[_] => ordered(array.toList)
      case map: scala.collection.Map[_, _] => unordered(map)
      case set: scala.collection.Set[_] => unordered(set)
      case items: Iterable[_] => ordered(items)
      case items: Iterator[_] => ordered(items.toList)
      case Success(result) => text(result)
      case Failure(_) => "Failure"
      case product: Product =>
        val fields = product.productIterator.map(text).toList
        product.productPrefix.replaceAll("^Tuple\\d+$", "") + (if (fields.isEmpty) "" else fields.mkString("(", ", ", ")"))
      case other => if (withTypes) s"$other: ${other.getClass.getSimpleName}" else other.toString
    }
    text(value)
  }
}
