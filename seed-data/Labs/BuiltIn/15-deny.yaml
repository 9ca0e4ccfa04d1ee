title: Freeze production with a deny
summary: Taking away what a policy of someone else's grants, and the reversed ladder of verbs.
goal: |
  A policy of the central team lets the group `developers` manage all of Data Integration in `data`. That policy
  is not yours to edit, but this tenancy has switched deny statements on.

  Let developers only look at what is in `data:prod`, and in any compartment that is made below it. They must not
  change, run or delete anything there. They keep all that they have in `dev`, and the group `operators` keeps
  working in `prod`.
hints:
  - A deny has the form of an allow, and beats every allow. It starts `deny group GROUP to VERB RESOURCE-TYPE in ...`.
  - The ladder of verbs is reversed. A deny takes away its own level and those above it.
  - Denying `manage` leaves them `use`, and denying `read` leaves them only the lists.

tenancy:
  denyPolicies: true
  compartments:
    - {name: data, compartments: [dev, prod]}
  groups: [developers, operators]
  users:
    - {name: dana, groups: [developers]}
    - {name: otto, groups: [operators]}
  policies:
    - name: central
      description: Kept by the central team
      statements:
        - allow group developers to manage dis-family in compartment data
        - allow group operators to use dis-family in compartment data:prod
  workspaces:
    - {name: sales, compartment: "data:dev", projects: [Orders]}
    - {name: shop, compartment: "data:prod", projects: [Catalog], applications: [Nightly]}

checks:
  - {what: Dana reads a project in prod, as: dana, operation: GetProject, workspace: shop, project: Catalog, expect: allow}
  - {what: Dana deletes a project in dev, as: dana, operation: DeleteProject, workspace: sales, project: Orders, expect: allow}
  - {what: Otto starts a run in prod, as: otto, operation: CreateTaskRun, workspace: shop, application: Nightly, expect: allow}
  - {what: Dana changes a project in prod, as: dana, operation: UpdateProject, workspace: shop, project: Catalog, expect: deny}
  - {what: Dana starts a run in prod, as: dana, operation: CreateTaskRun, workspace: shop, application: Nightly, expect: deny}
  - {what: Dana deletes the workspace shop in prod, as: dana, operation: DeleteWorkspace, workspace: shop, expect: deny}

answer: &answer
  statements:
    - deny group developers to use dis-family in compartment data:prod
  explanation: |
    Denying `use` takes away `use` and `manage`, and leaves `read` and `inspect`. Like a grant, it reaches every
    compartment below. It also holds for a developer who is an operator too, since no allow outweighs a deny.
floor: *answer
tooBroad:
  - statements: [deny group developers to manage dis-family in compartment data:prod]
  - statements: [deny group developers to use dis-family in compartment data:prod where target.compartment.name = 'prod']
  - statements: [deny group developers to use dis-family in compartment data:prod where target.workspace.id]
