title: Everything but delete
summary: Taking one permission out of a verb, and why a second statement cannot do it.
goal: |
  Someone in the group `platform` deleted a workspace by accident. A colleague added a second statement
  to stop that, and it changed nothing. Their policy is your starting point.

  Mend it. The group must still create, stop and move workspaces within `data`, follow their work
  requests, and delete projects. Of all that they can do now, only deleting a workspace must be refused.
hints:
  - Statements only add up. If any one of them allows a call, it is allowed.
  - A verb is a bundle of permissions, and `request.permission` is the one that the call needs.
  - Deleting a workspace needs `DIS_WORKSPACE_DELETE`. Deleting what is inside one needs another permission.

tenancy:
  compartments:
    - {name: data, compartments: [dev, prod]}
    - finance
  groups: [platform]
  users:
    - {name: piet, groups: [platform]}
    - {name: gus, description: A guest in no group}
  policies:
    - name: service
      description: The service itself must see both compartments of a move
      statements:
        - allow service dataintegration to inspect compartments in tenancy
    - name: lab
      statements:
        - allow group platform to manage dis-family in compartment data
        - allow group platform to manage dis-workspaces in compartment data where request.permission != 'DIS_WORKSPACE_DELETE'
  workspaces:
    - {name: sales, compartment: "data:dev", projects: [Orders]}

checks:
  - {what: Piet creates a workspace in prod, as: piet, operation: CreateWorkspace, in: "data:prod", expect: allow}
  - {what: Piet stops sales, as: piet, operation: StopWorkspace, workspace: sales, expect: allow}
  - {what: Piet moves sales to prod, as: piet, move: sales, in: "data:prod", expect: allow}
  - {what: Piet lists the work requests in dev, as: piet, operation: ListWorkRequests, in: "data:dev", expect: allow}
  - {what: Piet deletes a project, as: piet, operation: DeleteProject, workspace: sales, project: Orders, expect: allow}
  - {what: Piet deletes sales, as: piet, operation: DeleteWorkspace, workspace: sales, expect: deny}
  - {what: Piet creates a workspace in finance, as: piet, operation: CreateWorkspace, in: finance, expect: deny}
  - {what: "Gus, who is in no group, stops sales", as: gus, operation: StopWorkspace, workspace: sales, expect: deny}

answer:
  statements:
    - allow group platform to manage dis-family in compartment data where request.permission != 'DIS_WORKSPACE_DELETE'
  explanation: |
    A condition narrows its own statement and no other, so the wide statement had to go. Taking only the
    first line away would have lost the work requests, which `dis-workspaces` does not cover.
ceiling:
  statements:
    - allow group platform to manage dis-family in compartment data where request.permission != 'DIS_WORKSPACE_DELETE'
    - allow group platform to inspect compartments in tenancy
floor:
  statements:
    - allow group platform to manage dis-workspaces in compartment data where request.permission != 'DIS_WORKSPACE_DELETE'
    - allow group platform to read dis-work-requests in compartment data
tooBroad:
  - statements: [allow group platform to manage dis-family in compartment data]
  - statements:
      - allow group platform to manage dis-family in tenancy where request.permission != 'DIS_WORKSPACE_DELETE'
  - statements:
      - allow any-user to manage dis-family in compartment data where request.permission != 'DIS_WORKSPACE_DELETE'
