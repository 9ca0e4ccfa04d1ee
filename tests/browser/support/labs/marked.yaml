# An instructor's lab, with markup in every text.
title: 'title"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;'
summary: 'summary"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;'
goal: 'goal"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;'
hints:
  - 'hint"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;'
tenancy:
  compartments: [dev]
  groups: [viewers]
  users: [{name: vera, groups: [viewers]}]
  workspaces: [{name: sales, compartment: dev}]
checks:
  - {what: 'what"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;', as: vera, operation: ListWorkspaces, in: dev, expect: allow}
  - {what: Vera opens the workspace, as: vera, operation: GetWorkspace, workspace: sales, expect: deny}
answer:
  statements: [allow group viewers to inspect dis-workspaces in compartment dev]
  explanation: 'explanation"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;'
tooBroad:
  - statements: [allow group viewers to read dis-workspaces in compartment dev]
