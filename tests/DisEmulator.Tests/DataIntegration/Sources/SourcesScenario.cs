namespace DisEmulator.Tests.DataIntegration.Sources;

internal static class SourcesScenario
{
    /// <summary>Buckets, a database and a secret, and a partner tenancy that admits Dana's group.</summary>
    public const string Text = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev}, {name: prod}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            secrets: [{name: db-password, compartment: prod}]
            databases: [{name: db.example, schemas: {SALES: {ORDERS: {ID: NUMBER, TOTAL: "NUMBER(12,2)", NOTE: VARCHAR2(40)}, LINES: {ID: NUMBER}}}}]
            buckets:
              - name: landing
                compartment: dev
                objects: {people.csv: "id;name\n1;Ada\n", "2024/_SUCCESS": "", "2024/a.json": '{"n": 1}', "2024/b.json": '{"n": 2}'}
              - {name: archive, compartment: prod}
            workspaces: [{name: main, compartment: dev}, {name: other, compartment: prod}]
          - name: partner
            namespace: partnerns
            buckets: [{name: shared, objects: {prices.csv: "sku,price\n"}}]
            policies:
              - name: guests
                statements:
                  - define tenancy acme as ${tenancy:acme}
                  - define group team as ${group:acme/team}
                  - admit group team of tenancy acme to inspect compartments in tenancy
                  - admit group team of tenancy acme to use object-family in tenancy
        """;
}
