title: Read a partner's bucket
summary: Access across tenancies takes two halves, endorse and admit.
goal: |
  The task `Load rates` in your workspace `sales` reads the bucket `shared`, which is in the compartment
  `lake` of a partner's tenancy. For this lab you administer both tenancies.

  Make the run succeed. The partner shares that compartment with this one workspace, and for reading
  only: `marketing` stays out, nothing there is changed or deleted, and the compartment `private` stays closed.
  Neither tenancy controls the other's policy, so each half must hold on its own: endorse only this workspace,
  for Object Storage, in this partner.
hints:
  - Your tenancy must `endorse` the workspace to act in the other, and the partner must `admit` it. A call needs both.
  - Each policy first names the other tenancy, with `define tenancy ALIAS as OCID`.
  - The halves read `endorse any-user to VERB TYPE in tenancy ALIAS where ...` and
    `admit any-user of tenancy ALIAS to VERB TYPE in compartment NAME where ...`.
  - Across tenancies a run needs `PAR_MANAGE` on the bucket too, besides getting the bucket and reading its objects.
facts:
  Your tenancy: ${tenancy:home}
  The partner's tenancy: ${tenancy:partner}
  Workspace sales: ${workspace:sales}

tenancy:
  compartments: [dev]
  groups: [developers]
  users: [{name: dana, groups: [developers]}]
  policies:
    - name: in-place
      statements:
        - allow group developers to use dis-workspaces in compartment dev
        - allow any-user to read buckets in compartment dev where request.principal.id = '${workspace:sales}'
        - allow any-user to manage objects in compartment dev where request.principal.id = '${workspace:sales}'
    # With these, a narrow `endorse` cannot make up for a wide `admit`.
    - name: other-work-abroad
      statements:
        - endorse group developers to read object-family in any-tenancy
        - endorse any-user to read object-family in any-tenancy where request.principal.id = '${workspace:marketing}'
        - endorse any-user to {OBJECT_CREATE, OBJECT_OVERWRITE, OBJECT_DELETE, BUCKET_UPDATE, BUCKET_DELETE} in any-tenancy
          where request.principal.id = '${workspace:sales}'
  buckets: [{name: curated, compartment: dev}]
  workspaces:
    - {name: sales, compartment: dev, projects: [Orders], applications: [Nightly]}
    - {name: marketing, compartment: dev}
partner:
  compartments: [lake, private]
  buckets:
    - {name: shared, compartment: lake, objects: {rates.csv: "currency,per_usd\nEUR,0.92\n"}}
    - {name: contracts, compartment: private, objects: {terms.csv: "customer,discount\nHarbour Books,0.15\n"}}
tasks:
  - {name: Load rates, workspace: sales, under: Orders, application: Nightly, from: {bucket: partner/shared, object: rates.csv}, to: {bucket: curated}}

checks:
  - {what: Dana runs Load rates, as: dana, run: Load rates, expect: allow}
  - {what: The workspace sales deletes the partner's rates, as: "workspace:sales", operation: DeleteObject, bucket: partner/shared, object: rates.csv, expect: deny}
  - {what: The workspace sales deletes the partner's bucket, as: "workspace:sales", operation: DeleteBucket, bucket: partner/shared, expect: deny}
  - {what: The workspace sales reads the partner's contracts, as: "workspace:sales", operation: GetObject, bucket: partner/contracts, object: terms.csv, expect: deny}
  - {what: The workspace marketing reads the partner's rates, as: "workspace:marketing", operation: GetObject, bucket: partner/shared, object: rates.csv, expect: deny}
  - {what: Dana reads the partner's rates herself, as: dana, operation: GetObject, bucket: partner/shared, object: rates.csv, expect: deny}
  - {what: The workspace sales overwrites the partner's rates, as: "workspace:sales", operation: PutObject, bucket: partner/shared, object: rates.csv, expect: deny}
  - {what: The workspace sales changes the partner's bucket, as: "workspace:sales", operation: UpdateBucket, bucket: partner/shared, expect: deny}

answer:
  statements:
    - define tenancy partner as ${tenancy:partner}
    - endorse any-user to read objects in tenancy partner
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}'}
    - endorse any-user to manage buckets in tenancy partner
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}',
      any {request.operation = 'GetBucket', request.permission = 'PAR_MANAGE'}}
  partnerStatements:
    - define tenancy customer as ${tenancy:home}
    - admit any-user of tenancy customer to read objects in compartment lake
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:home/sales}'}
    - admit any-user of tenancy customer to manage buckets in compartment lake
      where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:home/sales}',
      any {request.operation = 'GetBucket', request.permission = 'PAR_MANAGE'}}
  explanation: |
    What is allowed is what both halves allow, so neither tenancy can open the other alone. An endorsement
    names no compartment: where the guest may go is for the host to say. Oracle's example has
    `manage objects`, which a workspace needs only to write there.
ceiling:
  statements:
    - define tenancy partner as ${tenancy:partner}
    - endorse any-user to manage object-family in tenancy partner where request.principal.id = '${workspace:sales}'
    - endorse any-user to inspect compartments in tenancy partner where request.principal.id = '${workspace:sales}'
  partnerStatements:
    - define tenancy customer as ${tenancy:home}
    - admit any-user of tenancy customer to {OBJECT_INSPECT, OBJECT_READ, BUCKET_INSPECT, BUCKET_READ, PAR_MANAGE} in compartment lake
      where request.principal.id = '${workspace:home/sales}'
    - admit any-user of tenancy customer to {OBJECTSTORAGE_NAMESPACE_READ, COMPARTMENT_INSPECT} in tenancy where request.principal.id = '${workspace:home/sales}'
tooBroad:
  - statements: &narrow
      - define tenancy partner as ${tenancy:partner}
      - endorse any-user to {OBJECT_INSPECT, OBJECT_READ, BUCKET_READ, PAR_MANAGE} in tenancy partner where request.principal.id = '${workspace:sales}'
    partnerStatements:
      - define tenancy customer as ${tenancy:home}
      - admit any-user of tenancy customer to {OBJECT_INSPECT, OBJECT_READ, BUCKET_READ, PAR_MANAGE} in compartment lake
  - statements: *narrow
    partnerStatements:
      - define tenancy customer as ${tenancy:home}
      - admit any-user of tenancy customer to manage object-family in compartment lake where request.principal.id = '${workspace:home/sales}'
  - statements:
      - define tenancy partner as ${tenancy:partner}
      - endorse any-user to manage object-family in tenancy partner where request.principal.id = '${workspace:sales}'
    partnerStatements:
      - define tenancy customer as ${tenancy:home}
      - admit any-user of tenancy customer to read objects in tenancy
      - admit any-user of tenancy customer to manage buckets in tenancy where any {request.operation = 'GetBucket', request.permission = 'PAR_MANAGE'}
  - statements:
      - define tenancy partner as ${tenancy:partner}
      - endorse any-user to manage object-family in tenancy partner where request.principal.id = '${workspace:sales}'
    partnerStatements:
      - define tenancy customer as ${tenancy:home}
      - admit any-user of tenancy customer to use object-family in compartment lake where request.principal.id = '${workspace:home/sales}'
      - admit any-user of tenancy customer to manage buckets in compartment lake
        where all {request.principal.id = '${workspace:home/sales}', request.permission = 'PAR_MANAGE'}
