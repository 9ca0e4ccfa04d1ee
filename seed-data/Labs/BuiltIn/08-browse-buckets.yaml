title: Browse a bucket from the designer
summary: What the service does on your behalf needs your own permissions.
goal: |
  Dana may work in the workspace `sales`, and the workspace may read the bucket `landing`. Yet when she
  picks a source for a data flow, the list of buckets fails.

  Let the group `developers` browse the buckets of the compartment `lake` and the files in them. They
  must not delete a file, create a bucket, or browse the compartment `hr`.
hints:
  - Browsing is done as the person who asks, not as the workspace.
  - It lists buckets and then objects. The family of both types is `object-family`.

tenancy:
  compartments: [dev, lake, hr]
  groups: [developers]
  users:
    - {name: dana, groups: [developers]}
    - {name: gus, description: A guest in no group}
  policies:
    - name: in-place
      statements:
        - allow group developers to use dis-workspaces in compartment dev
        - allow any-user to read object-family in compartment lake where request.principal.id = '${workspace:sales}'
  buckets:
    - {name: landing, compartment: lake, objects: {orders.csv: "order_id,total\n1001,249.90\n"}}
    - {name: salaries, compartment: hr, objects: {pay.csv: "employee_id,pay\n17,5200\n"}}
  workspaces:
    - {name: sales, compartment: dev}

checks:
  - {what: Dana browses the bucket landing from sales, as: dana, browse: landing, workspace: sales, expect: allow}
  - {what: Dana browses the bucket salaries from sales, as: dana, browse: salaries, workspace: sales, expect: deny}
  - {what: Dana deletes a file in landing, as: dana, operation: DeleteObject, bucket: landing, object: orders.csv, expect: deny}
  - {what: Dana creates a bucket in lake, as: dana, operation: CreateBucket, in: lake, expect: deny}
  - {what: "Gus, who is in no group, lists the files in landing", as: gus, operation: ListObjects, bucket: landing, expect: deny}

answer:
  statements:
    - allow group developers to read object-family in compartment lake
  explanation: |
    Two principals reach Object Storage: the user while designing, and the workspace while running. Each
    needs statements of its own. Oracle's example gives the group `use`, which passes here too, but that
    also lets them overwrite files.
ceiling:
  statements:
    - allow group developers to use object-family in compartment lake
    - allow group developers to read objectstorage-namespaces in tenancy
    - allow group developers to inspect compartments in tenancy
tooBroad:
  - statements: [allow group developers to manage object-family in compartment lake]
  - statements: [allow group developers to read object-family in tenancy]
  - statements:
      - allow any-user to read object-family in compartment lake
