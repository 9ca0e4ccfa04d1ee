title: Write in one folder
summary: The folder's key, and the calls that carry it.
goal: |
  The group `authors` can already read the workspace `sales` in the compartment `dev`. Its project `Orders`
  has the folders `Staging` and `Reports`.

  Let them create and change data flows and tasks in `Staging`. They must not write in `Reports`, move
  a task there, delete anything, or create a project.
hints:
  - Folders and tasks are no resource types. Writing anything in a workspace takes `use dis-workspaces`, which a condition narrows.
  - Creating or updating a data flow or a task carries `target.folder.key`, the key of the folder that holds it.
  - A move is decided for the folder that it leaves and for the one that it enters.
facts:
  Folder Staging: ${folder:sales/Staging}
  Folder Reports: ${folder:sales/Reports}

tenancy:
  compartments: [dev]
  groups: [authors]
  users:
    - {name: ava, groups: [authors]}
    - {name: gus, description: A guest in no group}
  policies:
    - name: authors-read
      statements:
        - allow group authors to read dis-workspaces in compartment dev
  buckets:
    - {name: landing, compartment: dev, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
  workspaces:
    - {name: sales, compartment: dev, projects: [{name: Orders, folders: [Staging, Reports]}]}
tasks:
  - {name: Stage orders, workspace: sales, under: Staging, from: {bucket: landing, object: orders.csv}, to: {bucket: landing}}
  - {name: Weekly report, workspace: sales, under: Reports, from: {bucket: landing, object: orders.csv}, to: {bucket: landing}}

checks:
  - {what: Ava creates a data flow in Staging, as: ava, operation: CreateDataFlow, workspace: sales, under: Staging, expect: allow}
  - {what: Ava creates a task in Staging, as: ava, operation: CreateTask, workspace: sales, under: Staging, expect: allow}
  - {what: Ava changes a task in Staging, as: ava, operation: UpdateTask, workspace: sales, task: Stage orders, expect: allow}
  - {what: Ava creates a task in Reports, as: ava, operation: CreateTask, workspace: sales, under: Reports, expect: deny}
  - {what: Ava changes a data flow in Reports, as: ava, operation: UpdateDataFlow, workspace: sales, task: Weekly report, expect: deny}
  - {what: Ava moves a task from Staging to Reports, as: ava, operation: UpdateTask, workspace: sales, task: Stage orders, under: Reports, expect: deny}
  - {what: "Ava creates a task in the project, outside both folders", as: ava, operation: CreateTask, workspace: sales, under: Orders, expect: deny}
  - {what: Ava creates a project, as: ava, operation: CreateProject, workspace: sales, expect: deny}
  - {what: "Gus, who is in no group, creates a task in Staging", as: gus, operation: CreateTask, workspace: sales, under: Staging, expect: deny}

answer:
  statements:
    - allow group authors to use dis-workspaces in compartment dev where target.folder.key = '${folder:sales/Staging}'
  explanation: |
    Only creates and updates carry the folder's key. That is why reading needed its own statement, and
    why this one does not let them delete, even in `Staging`.
tooBroad:
  - statements: [allow group authors to use dis-workspaces in compartment dev]
  - statements:
      - allow group authors to use dis-workspaces in compartment dev where target.folder.key != '${folder:sales/Reports}'
  - statements:
      - allow any-user to use dis-workspaces in compartment dev where target.folder.key = '${folder:sales/Staging}'
