# The emulator served this when the OCI CLI printed the files in cli/, by the commands of docs/your-tenancy.md.
# For cli/domains.json the CLI asked a mock, because the emulator lacks the API of a domain.
tenancies:
  - name: acme
    id: ocid1.tenancy.oc1..acme
    region: eu-frankfurt-1
    namespace: acmens
    denyPolicies: true
    compartments:
      - {name: live, id: ocid1.compartment.oc1..live}
      - name: test
        id: ocid1.compartment.oc1..test
        definedTags: {ops: {stage: test}}
        compartments: [{name: live, id: ocid1.compartment.oc1..inner}]
    domains: [{name: Staff, id: ocid1.domain.oc1..staff}]
    groups:
      - {name: Administrators, id: ocid1.group.oc1..admins}
      - {name: Data Team, id: ocid1.group.oc1..team, description: Équipe}
      - {name: Staff/builders, id: ocid1.group.oc1..builders}
    users:
      - {name: admin, id: ocid1.user.oc1..admin, groups: [Administrators]}
      - {name: dana, id: ocid1.user.oc1..dana, groups: [Data Team]}
      - {name: Staff/sam@example.com, id: ocid1.user.oc1..sam, groups: [builders]}
    dynamicGroups: [{name: workspaces, matchingRule: "resource.type = 'disworkspace'"}]
    networkSources: [{name: office, addresses: [192.0.2.0/24]}]
    tagNamespaces: [{name: ops, tags: [stage]}]
    tagDefaults: [{tag: ops.stage, compartment: live, value: live}]
    policies:
      - name: inner
        compartment: test
        statements:
          - allow group 'Data Team', Staff/builders to manage dis-family in compartment live
          - deny group 'Staff'/'builders' to manage dis-workspaces in compartment live where request.networkSource.name != 'office'
      - name: outer
        statements:
          - allow dynamic-group workspaces to read objects in tenancy where target.bucket.tag.ops.stage = 'test'
    buckets: [{name: landing, compartment: "test:live", definedTags: {ops: {stage: test}}}]
    workspaces: [{name: sales, compartment: "test:live"}]
