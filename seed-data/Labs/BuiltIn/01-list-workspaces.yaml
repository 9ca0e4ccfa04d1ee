title: See which workspaces exist
summary: The four parts of a statement, and the weakest verb.
goal: |
  Vera has just joined the group `viewers`, and every call she makes answers 404. That is how the cloud
  says no: nothing is allowed until a statement allows it.

  Let `viewers` list the workspaces in the compartment `dev`. They must not open a workspace, nor see
  what is in `prod`.
hints:
  - A statement says who, how much, of what, and where. Its form is `allow group GROUP to VERB RESOURCE-TYPE in compartment NAME`.
  - The verbs are `inspect`, `read`, `use` and `manage`, and each includes those before it. Listing takes the weakest.
  - The resource type for workspaces is `dis-workspaces`.

tenancy:
  compartments: [dev, prod]
  groups: [viewers]
  users:
    - {name: vera, groups: [viewers]}
    - {name: gus, description: A guest in no group}
  workspaces:
    - {name: sales, compartment: dev}
    - {name: payroll, compartment: prod}

checks:
  - {what: Vera lists the workspaces in dev, as: vera, operation: ListWorkspaces, in: dev, expect: allow}
  - {what: Vera opens the workspace sales, as: vera, operation: GetWorkspace, workspace: sales, expect: deny}
  - {what: Vera changes the workspace sales, as: vera, operation: UpdateWorkspace, workspace: sales, expect: deny}
  - {what: Vera lists the workspaces in prod, as: vera, operation: ListWorkspaces, in: prod, expect: deny}
  - {what: Vera lists the buckets in dev, as: vera, operation: ListBuckets, in: dev, expect: deny}
  - {what: "Gus, who is in no group, lists the workspaces in dev", as: gus, operation: ListWorkspaces, in: dev, expect: deny}
  - {what: Vera deletes the workspace sales, as: vera, operation: DeleteWorkspace, workspace: sales, expect: deny}

answer:
  statements:
    - allow group viewers to inspect dis-workspaces in compartment dev
  explanation: |
    `inspect` covers the list operations and nothing more. The compartment keeps the grant out of `prod`.
ceiling:
  statements:
    - allow group viewers to inspect dis-family in compartment dev
tooBroad:
  - statements: [allow group viewers to read dis-workspaces in compartment dev]
  - statements: [allow group viewers to inspect dis-workspaces in tenancy]
  - statements: [allow group viewers to inspect all-resources in compartment dev]
  - statements: [allow any-user to inspect dis-workspaces in compartment dev]
  - statements:
      - allow group viewers to manage dis-workspaces in compartment dev
        where all {request.operation != 'GetWorkspace', request.operation != 'UpdateWorkspace'}
