title: Load an Autonomous Database
summary: Staging through a bucket, and the one permission that it adds.
goal: |
  The workspace `sales` reads and writes the buckets in `lake`, and its runs from file to file succeed.
  The new task `Load warehouse` writes to an Autonomous Database instead, and fails on the bucket `staging`.

  Make it succeed. The workspace must not become able to create, change or delete a bucket, nor reach the
  compartment `hr`. Give nothing to `marketing` or to any person.
hints:
  - The rows are staged as files, and the database fetches them through a pre-authenticated request that the workspace creates.
  - Creating one needs the permission `PAR_MANAGE`, which only `manage buckets` holds.
  - Grant `manage buckets`, and narrow it with `request.permission`.
facts:
  Workspace sales: ${workspace:sales}

tenancy:
  compartments: [dev, lake, hr]
  groups: [developers]
  users: [{name: dana, groups: [developers]}]
  policies:
    - name: in-place
      statements:
        - allow group developers to use dis-workspaces in compartment dev
        - allow any-user to read buckets in compartment lake
          where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}', request.operation = 'GetBucket'}
        - allow any-user to manage objects in compartment lake
          where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}'}
  buckets:
    - {name: landing, compartment: lake, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
    - {name: staging, compartment: lake}
    - {name: salaries, compartment: hr}
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders], applications: [Nightly]}
    - {name: marketing, compartment: dev}
tasks:
  - {name: Copy orders, workspace: sales, under: Orders, application: Nightly, from: {bucket: landing, object: orders.csv}, to: {bucket: staging}}
  - name: Load warehouse
    workspace: sales
    under: Orders
    application: Nightly
    from: {bucket: landing, object: orders.csv}
    to: {autonomousTable: SALES.ORDERS, bucket: staging}

checks:
  - {what: "Dana runs Copy orders, from file to file", as: dana, run: Copy orders, expect: allow}
  - {what: Dana runs Load warehouse, as: dana, run: Load warehouse, expect: allow}
  - {what: The workspace sales changes the bucket staging, as: "workspace:sales", operation: UpdateBucket, bucket: staging, expect: deny}
  - {what: The workspace sales deletes the bucket staging, as: "workspace:sales", operation: DeleteBucket, bucket: staging, expect: deny}
  - {what: The workspace marketing creates a pre-authenticated request, as: "workspace:marketing", operation: CreatePreauthenticatedRequest, bucket: staging, expect: deny}
  - {what: Dana creates a pre-authenticated request, as: dana, operation: CreatePreauthenticatedRequest, bucket: staging, expect: deny}
  - {what: The workspace sales creates a bucket in lake, as: "workspace:sales", operation: CreateBucket, in: lake, expect: deny}
  - {what: The workspace sales creates a pre-authenticated request in hr, as: "workspace:sales", operation: CreatePreauthenticatedRequest, bucket: salaries, expect: deny}

answer:
  statements:
    - allow any-user to manage buckets in compartment lake
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}', request.permission = 'PAR_MANAGE'}
  explanation: |
    An Autonomous Database target needs all that Object Storage needs, and `PAR_MANAGE` besides. The
    condition takes that one permission out of `manage buckets`, and leaves the rest.
ceiling:
  statements:
    - allow any-user to {PAR_MANAGE, BUCKET_INSPECT, BUCKET_READ} in compartment lake where request.principal.id = '${workspace:sales}'
    - allow any-user to {OBJECTSTORAGE_NAMESPACE_READ, COMPARTMENT_INSPECT} in tenancy where request.principal.id = '${workspace:sales}'
tooBroad:
  - statements:
      - allow any-user to manage buckets in compartment lake where request.principal.id = '${workspace:sales}'
  - statements:
      - allow any-user to manage buckets in compartment lake where request.permission = 'PAR_MANAGE'
  - statements:
      - allow any-user to manage buckets in compartment lake
        where all {request.principal.id = '${workspace:sales}', request.permission != 'BUCKET_UPDATE', request.permission != 'BUCKET_DELETE'}
  - statements:
      - allow any-user to manage buckets in tenancy where all {request.principal.id = '${workspace:sales}', request.permission = 'PAR_MANAGE'}
