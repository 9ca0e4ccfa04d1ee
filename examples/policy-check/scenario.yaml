# Who and what there is. `dis-emulator scenario import` makes such a file from a real tenancy.
tenancies:
  - name: shop
    compartments: [{name: dev}, {name: prod}]
    groups: [engineers, operators]
    users: [{name: dana, groups: [engineers]}, {name: otto, groups: [operators]}]
    workspaces: [{name: sales, compartment: prod}]
    policies: [{name: data-integration, file: policy.txt}]
