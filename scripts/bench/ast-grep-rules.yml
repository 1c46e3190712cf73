id: group-by-key-then-map-values
language: scala
rule:
  pattern: $RDD.groupByKey().mapValues($FUNCTION)
---
id: collect-then-foreach
language: scala
rule:
  pattern: $DATA.collect().foreach($FUNCTION)
---
id: count-to-test-emptiness
language: scala
rule:
  pattern: $DATA.count() > 0
---
id: single-partition
language: scala
rule:
  any:
    - pattern: $DATA.repartition(1)
    - pattern: $DATA.coalesce(1)
---
id: connection-in-foreach
language: scala
rule:
  pattern: DriverManager.getConnection($$$ARGUMENTS)
  inside:
    stopBy: end
    kind: call_expression
    has:
      field: function
      regex: '\.foreach$'
