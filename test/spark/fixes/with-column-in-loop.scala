import org.apache.spark.sql.functions._

val raw = spark.range(2).select(lit(" a ").as("left"), lit(" b").as("right"), col("id"))

// --- a fold keeps the columns in their places
val clean = raw.columns.foldLeft(raw)((table, name) => table.withColumn(name, trim(col(name))))
(clean.columns, clean)

// --- new columns keep their order
var wide = raw
for (name <- (1 to 30).map(n => s"c$n")) wide = wide.withColumn(name, lit(name))
(wide.columns, wide)

// --- renaming
var renamed = raw
raw.columns.foreach(name => renamed = renamed.withColumnRenamed(name, name + "_old"))
(renamed.columns, renamed)
