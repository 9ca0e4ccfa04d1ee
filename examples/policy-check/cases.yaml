# What must stay true, whatever the statements become.
scenario: scenario.yaml
cases:
  - {name: engineers build in dev, as: dana, operation: CreateDataFlow, in: dev, expect: allow}
  - {name: engineers change nothing in prod, as: dana, operation: UpdateTask, in: prod, expect: deny}
  - {name: operators run tasks in prod, as: otto, operation: CreateTaskRun, in: prod, expect: allow}
  - {name: operators publish nothing, as: otto, operation: CreatePatch, in: prod, expect: deny}
