def names = sc.parallelize(1 to 2000, 2).map(id => (id, s"name $id"))

// --- a map, on the driver and in two closures
val nameOf = names.collectAsMap()
(sc.parallelize(Seq(1, 7, 9000), 2).filter(nameOf.contains).map(id => nameOf(id)), nameOf.size)

// --- a set made from an array
val ids = names.keys.collect().toSet
sc.parallelize(Seq(0, 5), 2).map(id => if (ids(id)) "known" else "new")
