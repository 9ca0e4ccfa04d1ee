# The scenario that dis-emulator serves when it is given none. To make your own, copy this file and
# pass it as --scenario. Only `name` is required anywhere; docs/scenarios.md lists every key.

# Every OCID and key follows from the seed and the names, so they are the same on every machine.
seed: 7

tenancies:
  - name: acme
    region: us-ashburn-1
    namespace: acmens
    compartments:
      - name: data
        description: Everything that the data team owns
        compartments:
          - {name: dev, description: Work in progress, definedTags: {ops: {stage: test}}}
          - {name: prod, description: Live data, definedTags: {ops: {stage: live}}}
      - {name: finance, description: Closed to the data team}

    # The group Administrators, and the policy that lets it do everything, are always there.
    groups: [developers, viewers, operators, authors]
    users:
      - {name: admin, description: May do everything, groups: [Administrators]}
      - {name: dana, description: "Developer: builds in dev, and looks at prod", groups: [developers]}
      - {name: vera, description: "Viewer: reads everything in data, and changes nothing", groups: [viewers]}
      - {name: otto, description: "Operator: held to the application Nightly", groups: [operators]}
      - {name: ava, description: "Author: held to the folder Staging", groups: [authors]}
    dynamicGroups:
      - name: dev-workspaces
        description: Every workspace in dev
        matchingRule: all {resource.type = 'disworkspace', resource.compartment.id = '${compartment:data:dev}'}
      - name: dev-functions
        description: Every function in dev
        matchingRule: all {resource.type = 'fnfunc', resource.compartment.id = '${compartment:data:dev}'}

    # A function, an instance or any other resource that calls. Sign as this one with `dis-emulator env --as resource:starter`.
    resources:
      - {name: starter, type: fnfunc, compartment: "data:dev"}

    policies:
      - name: developers
        description: Developers own dev, but cannot delete its workspaces
        compartment: data # A policy names compartments from where it is attached: `dev`, not `data:dev`.
        statements:
          - allow group developers to manage dis-family in compartment dev where request.permission != 'DIS_WORKSPACE_DELETE'
          - allow group developers to manage object-family in compartment dev
          - allow group developers to read dis-family in compartment prod
          - allow group developers to inspect compartments in compartment data

      - name: viewers
        description: A grant on a compartment holds in all those below it
        statements:
          - allow group viewers to read dis-family in compartment data

      - name: operators
        description: Operators run and watch the tasks of one application
        statements:
          # A list carries no application key, so the second statement alone would show them nothing.
          - allow group operators to inspect dis-workspaces in compartment data:dev
          - allow group operators to use dis-workspaces in compartment data:dev
            where target.application.key = '${application:sales/NIGHTLY}'

      - name: authors
        description: Authors read one workspace, and write in one folder
        statements:
          - allow group authors to inspect dis-workspaces in compartment data:dev
          - allow group authors to read dis-workspaces in compartment data:dev where target.workspace.id = '${workspace:sales}'
          - allow group authors to use dis-workspaces in compartment data:dev
            where target.folder.key = '${folder:sales/STAGING}'

      # A run reaches its data as the workspace, whoever started it. Nothing like this exists for
      # `payroll`, so its runs and its Object Storage connection test fail, and `dis-emulator explain` says why.
      - name: sales-workspace
        description: What the workspace sales may do with the data in dev
        statements:
          - allow any-user to read buckets in compartment data:dev
            where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}', request.operation = 'GetBucket'}
          - allow any-user to manage objects in compartment data:dev
            where all {request.principal.type = 'disworkspace', request.principal.id = '${workspace:sales}'}
          - allow dynamic-group dev-workspaces to read objectstorage-namespaces in tenancy
          - allow dynamic-group dev-workspaces to read secret-bundles in compartment data:dev

      # No variable names a task, so an application is the least that a policy can hold a run to.
      - name: starter-function
        description: The function starter may start a task of Nightly, and watch its run
        statements:
          - allow dynamic-group dev-functions to use dis-workspaces in compartment data:dev
            where all {request.principal.id = '${resource:starter}', target.application.key = '${application:sales/NIGHTLY}',
              request.operation in ('ListPublishedObjects', 'CreateTaskRun', 'GetTaskRun')}

      - name: data-integration-service
        description: What the service needs for private networks and to move workspaces
        statements:
          - allow service dataintegration to use virtual-network-family in compartment data
          - allow service dataintegration to inspect compartments in tenancy

      # Access to another tenancy takes two halves: `endorse` here, and `admit` there.
      - name: read-from-partner
        description: Developers may read what the partner shares
        statements:
          - define tenancy partner as ${tenancy:partner}
          - endorse group developers to read object-family in tenancy partner
          - endorse group developers to inspect compartments in tenancy partner

    buckets:
      - name: landing
        compartment: data:dev
        objects:
          customers.csv: |
            customer_id,name,country
            1,Harbour Books,GB
            2,Café Lumière,FR
            3,Northwind Cycles,US
          orders.csv: |
            order_id,customer_id,total,placed_on
            1001,1,249.90,2025-03-03
            1002,3,1180.00,2025-03-04
            1003,2,0.00,2025-03-04
          products.json: |
            {"sku": "BK-12", "name": "Atlas", "price": 24.99}
            {"sku": "CY-07", "name": "Touring bicycle", "price": 1180.00}
      - {name: curated, compartment: "data:dev"} # Generated flows write to an empty bucket.
      - name: timesheets
        compartment: data:prod
        objects:
          hours.csv: |
            employee_id,week,hours
            17,2025-W10,38.5
            23,2025-W10,40
    secrets:
      - {name: db-password, compartment: "data:dev"}
    databases:
      - name: sales.example # What a data asset with this host or service name shows.
        schemas:
          SALES:
            CUSTOMERS: {CUSTOMER_ID: NUMBER(10), NAME: VARCHAR2(120), COUNTRY: VARCHAR2(2)}
            ORDERS: {ORDER_ID: NUMBER(10), CUSTOMER_ID: NUMBER(10), TOTAL: "NUMBER(12,2)", PLACED_ON: DATE}

    workspaces:
      - name: sales
        description: Its runs succeed
        compartment: data:dev
        createdBy: dana
        # Policies can refer to what is named here.
        projects:
          - {name: Orders, description: From the shop's files to clean tables, folders: [Staging, Reports]}
        applications: [Nightly, Experiments]
        # Fills Orders and one invented project with flows, tasks, a pipeline, a patch and runs.
        generate: {projects: 2}
      - name: payroll # It may not read the namespace either, so the test of its Object Storage connection fails too.
        description: Its runs fail, because no policy lets it read its bucket
        compartment: data:prod
        generate: {projects: 1}

  - name: partner
    namespace: partnerns
    compartments:
      - {name: lake, description: What the partner shares}
    policies:
      - name: share-with-acme
        description: The developers of acme may read the lake
        statements:
          - define tenancy acme as ${tenancy:acme}
          - define group acme-developers as ${group:acme/developers}
          - admit group acme-developers of tenancy acme to read object-family in compartment lake
          - admit group acme-developers of tenancy acme to inspect compartments in tenancy
    buckets:
      - name: shared
        compartment: lake
        objects:
          rates.csv: |
            currency,per_usd
            EUR,0.92
            GBP,0.79
