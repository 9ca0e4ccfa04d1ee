title: Each their own workspace
summary: Comparing one variable with another.
goal: |
  Each member of the group `analysts` has made a workspace in the compartment `scratch`, and more people
  join every week.

  Let each analyst work in the workspace that they created, and in nobody else's. They must not delete
  it, and whoever leaves the group loses it. Do it without naming a person or a workspace, so that the policy
  never has to change.
hints:
  - The right side of a comparison can be another variable. It then has no quotes.
  - "`request.user.id` is the caller, and `target.workspace.createdBy` is whoever created the workspace."

tenancy:
  compartments: [scratch]
  groups: [analysts]
  users:
    - {name: ana, groups: [analysts]}
    - {name: ben, groups: [analysts]}
    - {name: lev, description: Has left the analysts}
  workspaces:
    - {name: forecasts, compartment: scratch, createdBy: ana}
    - {name: churn, compartment: scratch, createdBy: ben}
    - {name: pricing, compartment: scratch, createdBy: lev}

checks:
  - {what: "Ana creates a project in forecasts, which she made", as: ana, operation: CreateProject, workspace: forecasts, expect: allow}
  - {what: "Ben changes churn, which he made", as: ben, operation: UpdateWorkspace, workspace: churn, expect: allow}
  - {what: Ana opens Ben's workspace, as: ana, operation: GetWorkspace, workspace: churn, expect: deny}
  - {what: Ben creates a project in Ana's workspace, as: ben, operation: CreateProject, workspace: forecasts, expect: deny}
  - {what: Ana deletes her workspace, as: ana, operation: DeleteWorkspace, workspace: forecasts, expect: deny}
  - {what: "Lev, who has left the group, opens the workspace that he made", as: lev, operation: GetWorkspace, workspace: pricing, expect: deny}
  - {what: Ana lists the projects in Ben's workspace, as: ana, operation: ListProjects, workspace: churn, expect: deny}

answer:
  statements:
    - allow group analysts to use dis-workspaces in compartment scratch where target.workspace.createdBy = request.user.id
  explanation: |
    The condition is worked out for each call, so one statement serves every analyst. The group still
    matters: whoever leaves it loses their workspace too.
ceiling:
  statements:
    - allow group analysts to use dis-family in compartment scratch
      where any {target.workspace.createdBy = request.user.id, request.operation = 'ListWorkspaces'}
    - allow group analysts to read dis-work-requests in compartment scratch
floor:
  statements:
    - allow group analysts to use dis-workspaces in compartment scratch
      where all {target.workspace.createdBy = request.user.id, request.operation in ('CreateProject', 'UpdateWorkspace')}
tooBroad:
  - statements: [allow group analysts to use dis-workspaces in compartment scratch]
  - statements:
      - allow any-user to use dis-workspaces in compartment scratch where target.workspace.createdBy = request.user.id
  - statements:
      - allow group analysts to manage dis-workspaces in compartment scratch where target.workspace.createdBy = request.user.id
  - statements:
      - allow group analysts to use dis-workspaces in compartment scratch where target.workspace.createdBy = request.user.id
      - allow group analysts to inspect dis-workspaces in compartment scratch
