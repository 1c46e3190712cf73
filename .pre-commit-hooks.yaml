- id: sparkcheck
  name: sparkcheck
  description: Finds what makes Spark jobs in Scala slow or wrong.
  entry: sparkcheck check
  language: node
  files: \.(scala|sc|ipynb|zpln|sh|bash|ksh|zsh|conf|properties|conf\.template)$
  require_serial: true
