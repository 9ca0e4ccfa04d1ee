# The world of tour.jsonl. Tests give the group "team" its permissions one at a time.
tenancies:
  - name: acme
    namespace: acmens
    compartments: [{name: dev, id: ocid1.compartment.oc1..dev}, {name: prod, id: ocid1.compartment.oc1..prod}]
    groups: [team]
    users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
    policies:
      - name: other-services
        statements:
          - allow any-user to manage object-family in tenancy
          - allow any-user to manage dataflow-family in tenancy
          - allow service dataintegration to inspect compartments in tenancy
    buckets:
      - {name: landing, compartment: dev, objects: {people.csv: "id,name\n1,Ada\n"}}
