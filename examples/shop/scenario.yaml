# The tenancy that the TypeScript, Testcontainers and Python examples run in.
tenancies:
  - name: shop
    namespace: shopns
    compartments: [{name: data}]
    groups: [engineers]
    users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [engineers]}]
    buckets: [{name: landing, compartment: data}, {name: curated, compartment: data}]
    workspaces: [{name: sales, compartment: data}]
    policies:
      - name: engineers
        statements:
          - allow group engineers to use dis-workspaces in compartment data
          - allow group engineers to manage objects in compartment data
          - allow group engineers to inspect compartments in tenancy
      # A run reaches its files as the workspace, whoever started it.
      - name: workspace
        statements:
          - allow any-user to read buckets in compartment data where request.principal.id = '${workspace:sales}'
          - allow any-user to manage objects in compartment data where request.principal.id = '${workspace:sales}'
