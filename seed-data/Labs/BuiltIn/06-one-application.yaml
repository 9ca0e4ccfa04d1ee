title: Run the tasks of one application
summary: Conditions on an application's key, joined with all.
goal: |
  The group `operators` looks after the application `Nightly` in the workspace `sales`, which is in the
  compartment `dev`.

  Let them start runs there, and list and read those runs. They must not publish into `Nightly` or
  change or delete anything there, run or see anything in `Experiments`, or read the designs.
hints:
  - Calls below an application carry `target.application.key`.
  - "`use` on one application still lets them publish to it and delete it. Narrow it with `request.permission`."
  - Starting a run needs `DIS_WORKSPACE_OBJECT_EXECUTE`. Join two comparisons with `all {..., ...}`, and give `read` in a second statement.
facts:
  Application Nightly: ${application:sales/Nightly}

tenancy:
  compartments: [dev]
  groups: [operators]
  users:
    - {name: otto, groups: [operators]}
    - {name: gus, description: A guest in no group}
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
  - {what: Otto runs Load orders in Nightly, as: otto, run: Load orders, expect: allow}
  - {what: Otto lists the runs of Nightly, as: otto, operation: ListTaskRuns, workspace: sales, application: Nightly, expect: allow}
  - {what: Otto reads a run of Nightly, as: otto, operation: GetTaskRun, workspace: sales, application: Nightly, expect: allow}
  - {what: Otto publishes into Nightly, as: otto, operation: CreatePatch, workspace: sales, application: Nightly, expect: deny}
  - {what: Otto deletes Nightly, as: otto, operation: DeleteApplication, workspace: sales, application: Nightly, expect: deny}
  - {what: Otto runs Try orders in Experiments, as: otto, run: Try orders, expect: deny}
  - {what: Otto reads a data flow, as: otto, operation: GetDataFlow, workspace: sales, task: Load orders, expect: deny}
  - {what: Otto lists the runs of Experiments, as: otto, operation: ListTaskRuns, workspace: sales, application: Experiments, expect: deny}
  - {what: "Gus, who is in no group, runs Load orders", as: gus, run: Load orders, expect: deny}

answer:
  statements:
    - allow group operators to read dis-workspaces in compartment dev where target.application.key = '${application:sales/Nightly}'
    - allow group operators to use dis-workspaces in compartment dev
      where all {target.application.key = '${application:sales/Nightly}', request.permission = 'DIS_WORKSPACE_OBJECT_EXECUTE'}
  explanation: |
    The key limits both statements to one application. On its own it would leave all of `use` there,
    publishing and deleting included, so the second statement picks out the one permission that starts a run.
ceiling:
  statements:
    - allow group operators to read dis-family in compartment dev where target.application.key = '${application:sales/Nightly}'
    - allow group operators to {DIS_WORKSPACE_OBJECT_EXECUTE, DIS_WORKSPACE_EXECUTE} in compartment dev
      where target.application.key = '${application:sales/Nightly}'
    - allow group operators to read dis-workspaces in compartment dev where request.operation in ('ListWorkspaces', 'GetWorkspace')
tooBroad:
  - statements:
      - allow group operators to use dis-workspaces in compartment dev where target.application.key = '${application:sales/Nightly}'
  - statements:
      - allow group operators to read dis-workspaces in compartment dev where target.application.key = '${application:sales/Nightly}'
      - allow group operators to use dis-workspaces in compartment dev
        where any {target.application.key = '${application:sales/Nightly}', request.permission = 'DIS_WORKSPACE_OBJECT_EXECUTE'}
  - statements:
      - allow any-user to read dis-workspaces in compartment dev where target.application.key = '${application:sales/Nightly}'
      - allow any-user to use dis-workspaces in compartment dev
        where all {target.application.key = '${application:sales/Nightly}', request.permission = 'DIS_WORKSPACE_OBJECT_EXECUTE'}
  - statements:
      - allow group operators to read dis-workspaces in compartment dev where target.application.key = '${application:sales/Nightly}'
      - allow group operators to use dis-workspaces in compartment dev
        where all {target.application.key = '${application:sales/Nightly}', request.permission = 'DIS_WORKSPACE_OBJECT_EXECUTE'}
      - allow group operators to inspect dis-workspaces in compartment dev
