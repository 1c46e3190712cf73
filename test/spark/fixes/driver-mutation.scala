val numbers = sc.parallelize(1 to 10, 2)

// --- an Int stays one
//! gives: 5: Integer
var even = 0
numbers.foreach(n => if (n % 2 == 0) even += 1)
even

// --- a Double
//! gives: 27.5: Double
var total = 0.0
numbers.foreach(n => total = total + n / 2.0)
total
