import sparkcheck._

object Main extends Proof("A `flatMap` that drops odd numbers.", Fails("NullPointerException")) {
  def bad() = sc.parallelize(1 to 10, 2).flatMap(n => if (n % 2 == 1) null else List(n))

  def good() = sc.parallelize(1 to 10, 2).flatMap(n => if (n % 2 == 1) Nil else List(n))
}
