title: Look at everything, change nothing
summary: The verb read, the family of types, and how a grant reaches down a compartment tree.
goal: |
  The group `auditors` reviews the data team's work, which is spread over `dev` and `prod` inside the
  compartment `data`.

  With as few statements as you can, let them open every workspace there, read what is in it, and list
  the work requests that show how the workspaces were changed. They must not change or run anything, and the
  compartment `finance` is not theirs to see.
hints:
  - A grant on a compartment also holds in every compartment below it.
  - Work requests are a resource type of their own, `dis-work-requests`.
  - "`dis-family` stands for both types at once."

tenancy:
  compartments:
    - {name: data, compartments: [dev, prod]}
    - finance
  groups: [auditors]
  users:
    - {name: alma, groups: [auditors]}
    - {name: gus, description: A guest in no group}
  workspaces:
    - {name: sales, compartment: "data:dev", projects: [Orders], applications: [Nightly]}
    - {name: shop, compartment: "data:prod", projects: [Catalog]}
    - {name: payroll, compartment: finance}

checks:
  - {what: Alma opens the workspace sales in dev, as: alma, operation: GetWorkspace, workspace: sales, expect: allow}
  - {what: Alma reads a project in prod, as: alma, operation: GetProject, workspace: shop, project: Catalog, expect: allow}
  - {what: Alma lists the work requests in prod, as: alma, operation: ListWorkRequests, in: "data:prod", expect: allow}
  - {what: Alma changes a project, as: alma, operation: UpdateProject, workspace: sales, project: Orders, expect: deny}
  - {what: Alma starts a run, as: alma, operation: CreateTaskRun, workspace: sales, application: Nightly, expect: deny}
  - {what: Alma lists the buckets in prod, as: alma, operation: ListBuckets, in: "data:prod", expect: deny}
  - {what: Alma opens the workspace payroll in finance, as: alma, operation: GetWorkspace, workspace: payroll, expect: deny}
  - {what: Alma lists the workspaces in finance, as: alma, operation: ListWorkspaces, in: finance, expect: deny}
  - {what: "Gus, who is in no group, opens sales", as: gus, operation: GetWorkspace, workspace: sales, expect: deny}

answer:
  statements:
    - allow group auditors to read dis-family in compartment data
  explanation: |
    `read` adds the get operations to the lists, for the workspace and for all that it holds. `dis-family`
    takes in the work requests, and the grant on `data` reaches `dev` and `prod`.
tooBroad:
  - statements: [allow group auditors to use dis-family in compartment data]
  - statements: [allow group auditors to read dis-family in tenancy]
  - statements: [allow group auditors to read all-resources in compartment data]
  - statements:
      - allow any-user to read dis-family in compartment data
  - statements:
      - allow group auditors to read dis-family in compartment data
      - allow group auditors to inspect dis-workspaces in tenancy
