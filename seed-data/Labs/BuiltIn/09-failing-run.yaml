title: A run that cannot find its bucket
summary: A run reaches its data as the workspace, whoever started it.
goal: |
  Dana starts the task `Load orders`, and the run fails with BucketNotFound. The bucket exists, and she
  can read it herself.

  Make the run succeed: it reads from `landing` and writes to `curated`, both in the compartment `lake`.
  Give nothing to the workspace `marketing` or to any person, and do not let `sales` change or delete a
  bucket, or reach the compartment `hr`.
hints:
  - Check the lab as it stands, and see who was refused. It is not Dana.
  - A workspace is in no group. Grant to `any-user`, and hold the statement to it with
    `where all {request.principal.type = 'disworkspace', request.principal.id = 'OCID'}`.
  - The run first gets each bucket, which takes `read buckets`. Creating a file takes `manage objects`.
facts:
  Workspace sales: ${workspace:sales}

tenancy:
  compartments: [dev, lake, hr]
  groups: [developers]
  users:
    - {name: dana, groups: [developers]}
    - {name: gus, description: A guest in no group}
  policies:
    - name: developers
      statements:
        - allow group developers to use dis-workspaces in compartment dev
        - allow group developers to read object-family in compartment lake
  buckets:
    - {name: landing, compartment: lake, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
    - {name: curated, compartment: lake}
    - {name: salaries, compartment: hr, objects: {pay.csv: "employee_id,pay\n17,5200\n"}}
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders], applications: [Nightly]}
    - {name: marketing, compartment: dev, projects: [Campaigns], applications: [Weekly]}
tasks:
  - {name: Load orders, workspace: sales, under: Orders, application: Nightly, from: {bucket: landing, object: orders.csv}, to: {bucket: curated}}
  - {name: Copy orders, workspace: marketing, under: Campaigns, application: Weekly, from: {bucket: landing, object: orders.csv}, to: {bucket: curated}}

checks:
  - {what: Dana runs Load orders in sales, as: dana, run: Load orders, expect: allow}
  - {what: Dana runs Copy orders in marketing, as: dana, run: Copy orders, expect: deny}
  - {what: The workspace marketing reads a file in landing, as: "workspace:marketing", operation: GetObject, bucket: landing, object: orders.csv, expect: deny}
  - {what: Dana writes to curated herself, as: dana, operation: PutObject, bucket: curated, object: new.csv, expect: deny}
  - {what: Gus reads a file in landing, as: gus, operation: GetObject, bucket: landing, object: orders.csv, expect: deny}
  - {what: Gus gets the bucket landing, as: gus, operation: GetBucket, bucket: landing, expect: deny}
  - {what: The workspace sales deletes the bucket curated, as: "workspace:sales", operation: DeleteBucket, bucket: curated, expect: deny}
  - {what: The workspace sales reads the salaries in hr, as: "workspace:sales", operation: GetObject, bucket: salaries, object: pay.csv, expect: deny}
  - {what: The workspace marketing gets the bucket landing, as: "workspace:marketing", operation: GetBucket, bucket: landing, expect: deny}
  - {what: The workspace sales changes the bucket curated, as: "workspace:sales", operation: UpdateBucket, bucket: curated, expect: deny}
  - {what: The workspace sales gets the bucket salaries in hr, as: "workspace:sales", operation: GetBucket, bucket: salaries, expect: deny}

answer:
  statements:
    - allow any-user to read buckets in compartment lake
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}', request.operation = 'GetBucket'}
    - allow any-user to manage objects in compartment lake
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}'}
  explanation: |
    The workspace is a principal of its own, and Object Storage answers its refusal as if the bucket were
    not there. `any-user` means every principal of the tenancy, so the condition is all that keeps the
    others out. A dynamic group that holds the workspace does as well.
ceiling:
  statements:
    - allow any-user to read buckets in compartment lake where request.principal.id = '${workspace:sales}'
    - allow any-user to manage objects in compartment lake where request.principal.id = '${workspace:sales}'
    - allow any-user to {OBJECTSTORAGE_NAMESPACE_READ, COMPARTMENT_INSPECT} in tenancy where request.principal.id = '${workspace:sales}'
tooBroad:
  - statements: [allow any-user to manage object-family in compartment lake]
  - statements:
      - allow any-user to read buckets in compartment lake where request.principal.type = 'disworkspace'
      - allow any-user to manage objects in compartment lake where request.principal.type = 'disworkspace'
  - statements:
      - allow any-user to manage object-family in compartment lake where request.principal.id = '${workspace:sales}'
  - statements:
      - allow any-user to use buckets in compartment lake where request.principal.id = '${workspace:sales}'
      - allow any-user to manage objects in compartment lake where request.principal.id = '${workspace:sales}'
  - statements:
      - allow any-user to read buckets in tenancy where request.principal.id = '${workspace:sales}'
      - allow any-user to manage objects in compartment lake where request.principal.id = '${workspace:sales}'
  - statements:
      - allow any-user to read buckets in compartment lake where request.principal.type = 'disworkspace'
      - allow any-user to manage objects in compartment lake where request.principal.id = '${workspace:sales}'
