name := "shop-analytics"
scalaVersion := "2.13.16"

libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.6" % Provided
