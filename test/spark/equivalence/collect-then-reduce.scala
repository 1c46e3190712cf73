val folder = java.nio.file.Files.createTempDirectory("numbers")
val file = java.nio.file.Files.write(folder.resolve("numbers.txt"), "3\n2147483647\n1\n2\n".getBytes).toString
def lines = sc.textFile(file, 2)

// --- a length stays an Int
(lines.collect().length, lines.collect().toList.size, lines.collect().size > 0, lines.collect().nonEmpty)

// --- the first rows
(lines.collect().head, lines.collect()(0)(0), lines.collect().take(2), lines.collect().headOption)

// --- a sum keeps its type and its overflow
(lines.map(_.toInt).collect().sum, lines.map(_.toLong).collect().sum, lines.collect().max, lines.map(_.toInt).collect().min)

// --- no records
def none = lines.filter(_.isEmpty).map(_.toInt)
(none.collect().sum, none.collect().length, none.collect().isEmpty, none.collect().headOption)

// --- a Dataset
def texts = spark.read.textFile(file)
(texts.collect().length, texts.collect().head, texts.collect().max)
