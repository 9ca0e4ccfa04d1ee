title: Publish a task to Data Flow
summary: One action that needs statements for two principals.
goal: |
  The group `developers` wants to publish the task `Load orders` to the Data Flow service, as an
  application in the compartment `spark`. The workspace can already write its JAR to the bucket `jars`.

  Make the publication succeed. The developers must not create or delete Data Flow applications
  themselves, the workspace `marketing` must not create any, and nothing may be published or run in `prod`.
hints:
  - The workspace creates the application. The person who publishes must be able to read it and to run it.
  - The resource types are `dataflow-application` and `dataflow-run`.
  - It takes three statements, one for the workspace and two for the group. Check after each, and see who is refused next.
facts:
  Workspace sales: ${workspace:sales}

tenancy:
  compartments: [dev, spark, prod]
  groups: [developers]
  users:
    - {name: dana, groups: [developers]}
    - {name: gus, description: A guest in no group}
  policies:
    - name: in-place
      statements:
        - allow group developers to use dis-workspaces in compartment dev
        - allow any-user to read buckets in compartment dev where request.principal.id = '${workspace:sales}'
        - allow any-user to manage objects in compartment dev where request.principal.id = '${workspace:sales}'
  buckets:
    - {name: landing, compartment: dev, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
    - {name: jars, compartment: dev}
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders]}
    - {name: marketing, compartment: dev}
tasks:
  - {name: Load orders, workspace: sales, under: Orders, from: {bucket: landing, object: orders.csv}, to: {bucket: landing}}

checks:
  - {what: Dana publishes Load orders into spark, as: dana, publish: Load orders, in: spark, bucket: jars, expect: allow}
  - {what: Dana publishes Load orders into prod, as: dana, publish: Load orders, in: prod, bucket: jars, expect: deny}
  - {what: The workspace sales creates an application in prod, as: "workspace:sales", operation: CreateDataFlowApplication, in: prod, expect: deny}
  - {what: Dana creates an application in spark herself, as: dana, operation: CreateDataFlowApplication, in: spark, expect: deny}
  - {what: Dana deletes an application in spark, as: dana, operation: DeleteDataFlowApplication, in: spark, expect: deny}
  - {what: The workspace marketing creates an application in spark, as: "workspace:marketing", operation: CreateDataFlowApplication, in: spark, expect: deny}
  - {what: Dana starts a Data Flow run in prod, as: dana, operation: CreateRun, in: prod, expect: deny}
  - {what: "Gus, who is in no group, starts a Data Flow run in spark", as: gus, operation: CreateRun, in: spark, expect: deny}

answer:
  statements:
    - allow any-user to manage dataflow-application in compartment spark
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}'}
    - allow group developers to read dataflow-application in compartment spark
    - allow group developers to manage dataflow-run in compartment spark
  explanation: |
    The call that publishes is accepted at once, and the publication fails later if either principal lacks
    its part. So the place to look is the publication's status, not the call's.
ceiling:
  statements:
    - allow any-user to manage dataflow-application in compartment spark where request.principal.id = '${workspace:sales}'
    - allow any-user to manage dataflow-run in compartment spark where request.principal.id = '${workspace:sales}'
    - allow group developers to read dataflow-family in compartment spark
    - allow group developers to manage dataflow-run in compartment spark
tooBroad:
  - statements:
      - allow any-user to manage dataflow-application in compartment spark
      - allow group developers to manage dataflow-run in compartment spark
  - statements:
      - allow any-user to manage dataflow-application in tenancy where request.principal.id = '${workspace:sales}'
      - allow group developers to read dataflow-application in tenancy
      - allow group developers to manage dataflow-run in tenancy
  - statements:
      - allow any-user to manage dataflow-application in compartment spark where request.principal.id = '${workspace:sales}'
      - allow group developers to read dataflow-application in compartment spark
      - allow group developers to manage dataflow-run in tenancy
