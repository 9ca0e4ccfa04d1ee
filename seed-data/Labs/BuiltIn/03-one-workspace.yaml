title: Work in one workspace
summary: A condition on the target, and why a list needs a statement of its own.
goal: |
  The workspaces `sales` and `marketing` share the compartment `dev`. The group `developers` builds in
  `sales`, and has no business in `marketing`.

  Let them open and change `sales`, and create things in it, but not stop or delete it. They also need
  the list of workspaces in `dev` to find it, but not that of `prod`.
hints:
  - "`use` covers changing a workspace and working in it. Stopping and deleting it take `manage`."
  - A statement can end in a condition, such as `where target.workspace.id = 'OCID'`.
  - A list is aimed at no one workspace, so that condition is never true for it. Grant the list apart, and hold it to
    `request.operation = 'ListWorkspaces'`, since `inspect` alone would also list what is inside `marketing`.
facts:
  Workspace sales: ${workspace:sales}

tenancy:
  compartments: [dev, prod]
  groups: [developers]
  users:
    - {name: dana, groups: [developers]}
    - {name: gus, description: A guest in no group}
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders]}
    - {name: marketing, compartment: dev, projects: [Campaigns]}

checks:
  - {what: Dana lists the workspaces in dev, as: dana, operation: ListWorkspaces, in: dev, expect: allow}
  - {what: Dana opens sales, as: dana, operation: GetWorkspace, workspace: sales, expect: allow}
  - {what: Dana changes sales, as: dana, operation: UpdateWorkspace, workspace: sales, expect: allow}
  - {what: Dana creates a project in sales, as: dana, operation: CreateProject, workspace: sales, expect: allow}
  - {what: Dana stops sales, as: dana, operation: StopWorkspace, workspace: sales, expect: deny}
  - {what: Dana deletes sales, as: dana, operation: DeleteWorkspace, workspace: sales, expect: deny}
  - {what: Dana opens marketing, as: dana, operation: GetWorkspace, workspace: marketing, expect: deny}
  - {what: Dana lists the projects in marketing, as: dana, operation: ListProjects, workspace: marketing, expect: deny}
  - {what: Dana creates a project in marketing, as: dana, operation: CreateProject, workspace: marketing, expect: deny}
  - {what: Dana lists the workspaces in prod, as: dana, operation: ListWorkspaces, in: prod, expect: deny}
  - {what: "Gus, who is in no group, opens sales", as: gus, operation: GetWorkspace, workspace: sales, expect: deny}

answer:
  statements:
    - allow group developers to use dis-workspaces in compartment dev where target.workspace.id = '${workspace:sales}'
    - allow group developers to inspect dis-workspaces in compartment dev where request.operation = 'ListWorkspaces'
  explanation: |
    A comparison with a variable that the call does not carry is false. ListWorkspaces carries no
    `target.workspace.id`, so the first statement cannot allow it, and the second allows nothing else.
ceiling:
  statements:
    - allow group developers to use dis-family in compartment dev where any {target.workspace.id = '${workspace:sales}', request.operation = 'ListWorkspaces'}
    - allow group developers to read dis-work-requests in compartment dev
tooBroad:
  - statements: [allow group developers to use dis-workspaces in compartment dev]
  - statements:
      - allow group developers to use dis-workspaces in compartment dev where target.workspace.id = '${workspace:sales}'
      - allow group developers to inspect dis-workspaces in compartment dev
  - statements:
      - allow group developers to manage dis-workspaces in compartment dev where target.workspace.id = '${workspace:sales}'
      - allow group developers to inspect dis-workspaces in compartment dev where request.operation = 'ListWorkspaces'
  - statements:
      - allow any-user to use dis-workspaces in compartment dev
        where any {target.workspace.id = '${workspace:sales}', request.operation = 'ListWorkspaces'}
  - statements:
      - allow group developers to use dis-workspaces in tenancy
        where any {target.workspace.id = '${workspace:sales}', request.operation = 'ListWorkspaces'}
