title: The right analysts
summary: Groups of one name in two identity domains.
goal: |
  The company's staff sign in through the identity domain `Corp`. The default domain holds contractors. Each
  domain has a group named `analysts`.

  A colleague wrote a statement so that the staff's analysts can read the workspaces in `reports`, with what is in
  them. They still get 404, and now the contractors get in. Mend it: only the analysts of `Corp` may read, and
  nobody may change anything.
hints:
  - A group's name without a domain means the group of the default domain.
  - Put the domain before the name, as in `group 'DOMAIN'/'GROUP'`.

tenancy:
  compartments: [reports, finance]
  domains: [Corp]
  groups:
    - analysts
    - {name: analysts, domain: Corp}
  users:
    - {name: sara, domain: Corp, groups: [analysts]}
    - {name: sven, domain: Corp, description: On the staff and in no group}
    - {name: carl, groups: [analysts], description: A contractor}
  policies:
    - name: lab
      statements:
        - allow group analysts to read dis-workspaces in compartment reports
  workspaces:
    - {name: quarterly, compartment: reports, projects: [Revenue]}
    - {name: payroll, compartment: finance}

checks:
  - {what: "Sara, an analyst of Corp, opens quarterly", as: Corp/sara, operation: GetWorkspace, workspace: quarterly, expect: allow}
  - {what: Sara reads a project there, as: Corp/sara, operation: GetProject, workspace: quarterly, project: Revenue, expect: allow}
  - {what: Sara changes that project, as: Corp/sara, operation: UpdateProject, workspace: quarterly, project: Revenue, expect: deny}
  - {what: Sara opens payroll in finance, as: Corp/sara, operation: GetWorkspace, workspace: payroll, expect: deny}
  - {what: "Carl, an analyst of the default domain, opens quarterly", as: carl, operation: GetWorkspace, workspace: quarterly, expect: deny}
  - {what: "Sven, who is in Corp and in no group, opens quarterly", as: Corp/sven, operation: GetWorkspace, workspace: quarterly, expect: deny}

answer:
  statements:
    - allow group 'Corp'/'analysts' to read dis-workspaces in compartment reports
  explanation: |
    A name is unique only within its domain, and a statement that gives no domain means `Default`. So the first
    statement was saved without a word, and granted to other people. A condition on `request.groups.name` has
    the same flaw, since it matches the groups of every domain.
ceiling:
  statements:
    - allow group 'Corp'/'analysts' to read dis-family in compartment reports
tooBroad:
  - statements: ["allow group 'Corp'/'analysts', analysts to read dis-workspaces in compartment reports"]
  - statements: [allow any-user to read dis-workspaces in compartment reports where request.groups.name = 'analysts']
  - statements: [allow any-user to read dis-workspaces in compartment reports where request.domain.name = 'Corp']
  - statements: [allow any-user to read dis-workspaces in compartment reports where request.user.name = 'sara']
