title: Let a function start a run
summary: A resource as the caller, and why its dynamic group is not narrow enough.
goal: |
  The function `starter` is called whenever a file arrives, and should then start the task `Load orders` of the
  application `Nightly`, in the workspace `sales` in `dev`. It is in the dynamic group `functions`, like every
  function of that compartment.

  Let `starter` start runs in `Nightly` and read them. It must not change or delete anything there, nor run
  anything in `Experiments`. No other function gets anything, not even one that is deployed later.
hints:
  - A function signs its calls as itself. Grant to `dynamic-group functions`, or to `any-user`.
  - Either subject takes in too many. Limit the statement to one function with `request.principal.id = 'OCID'`.
  - Limit it to one application with `target.application.key`, and to the calls that it needs with
    `request.operation in ('CreateTaskRun', 'GetTaskRun')`.
facts:
  Function starter: ${resource:starter}
  Application Nightly: ${application:sales/Nightly}

tenancy:
  compartments: [dev]
  users: [{name: gus, description: A guest in no group}]
  resources:
    - {name: starter, type: fnfunc, compartment: dev}
    - {name: mailer, type: fnfunc, compartment: dev}
  dynamicGroups:
    - name: functions
      matchingRule: all {resource.type = 'fnfunc', resource.compartment.id = '${compartment:dev}'}
  policies:
    - name: sales-workspace
      description: Lets runs reach their data
      statements:
        - allow any-user to read buckets in compartment dev where request.principal.id = '${workspace:sales}'
        - allow any-user to manage objects in compartment dev where request.principal.id = '${workspace:sales}'
  buckets:
    - {name: landing, compartment: dev, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
    - {name: curated, compartment: dev}
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders], applications: [Nightly, Experiments]}
tasks:
  - {name: Load orders, workspace: sales, under: Orders, application: Nightly, from: {bucket: landing, object: orders.csv}, to: {bucket: curated}}
  - {name: Try orders, workspace: sales, under: Orders, application: Experiments, from: {bucket: landing, object: orders.csv}, to: {bucket: curated}}

checks:
  - {what: The function starter runs Load orders, as: "resource:starter", run: Load orders, expect: allow}
  - {what: It reads the run, as: "resource:starter", operation: GetTaskRun, workspace: sales, application: Nightly, expect: allow}
  - {what: It runs Try orders in Experiments, as: "resource:starter", run: Try orders, expect: deny}
  - {what: It deletes Nightly, as: "resource:starter", operation: DeleteApplication, workspace: sales, application: Nightly, expect: deny}
  - {what: The function mailer runs Load orders, as: "resource:mailer", run: Load orders, expect: deny}
  - {what: "Gus, who is in no group, runs Load orders", as: gus, run: Load orders, expect: deny}

answer:
  statements:
    - allow dynamic-group functions to use dis-workspaces in compartment dev
      where all {request.principal.id = '${resource:starter}', target.application.key = '${application:sales/Nightly}',
      request.operation in ('CreateTaskRun', 'GetTaskRun')}
  explanation: |
    The dynamic group holds every function in `dev`, present and future, so the condition names the one that is
    meant. The function needs nothing in Object Storage, because the run reaches its data as the workspace.
ceiling:
  statements:
    - allow any-user to read dis-family in compartment dev
      where all {request.principal.id = '${resource:starter}',
      any {target.application.key = '${application:sales/Nightly}', request.operation in ('ListWorkspaces', 'GetWorkspace')}}
    - allow any-user to {DIS_WORKSPACE_OBJECT_EXECUTE, DIS_WORKSPACE_EXECUTE} in compartment dev
      where all {request.principal.id = '${resource:starter}', target.application.key = '${application:sales/Nightly}'}
tooBroad:
  - statements:
      - allow dynamic-group functions to use dis-workspaces in compartment dev
        where all {target.application.key = '${application:sales/Nightly}', request.operation in ('CreateTaskRun', 'GetTaskRun')}
  - statements:
      - allow dynamic-group functions to use dis-workspaces in compartment dev
        where all {request.principal.id = '${resource:starter}', target.application.key = '${application:sales/Nightly}'}
  - statements:
      - allow dynamic-group functions to use dis-workspaces in compartment dev
        where all {request.principal.id != '${resource:mailer}', target.application.key = '${application:sales/Nightly}',
        request.operation in ('CreateTaskRun', 'GetTaskRun')}
