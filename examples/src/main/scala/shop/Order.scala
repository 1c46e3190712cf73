package shop

case class Order(customer: String, product: String, cents: Long)

object Order {
  def parse(line: String): Order = {
    val fields = line.split(',')
    Order(fields(0), fields(1), fields(2).toLong)
  }
}
