using DisEmulator.Hosting;
using DisEmulator.Tests.DataIntegration.Design;

namespace DisEmulator.Tests.ObjectStorage;

/// <summary>A cloud with the buckets "landing" in dev and "vault" in prod, and a partner tenancy with "shared".</summary>
public abstract class StorageTest() : CloudTest(Scenario)
{
    protected const string Space = "acmens";

    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev}, {name: prod}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            workspaces: [{name: main, compartment: dev}]
            buckets:
              - {name: landing, compartment: dev, objects: {people.csv: "id,name\n1,Ada\n", in/a.txt: a}}
              - {name: vault, compartment: prod, objects: {secret.txt: hidden}}
          - name: partner
            namespace: partnerns
            users: [{name: admin, groups: [Administrators]}]
            buckets: [{name: shared, objects: {prices.csv: "1"}}]
            policies:
              - name: guests
                statements:
                  - define tenancy acme as ${tenancy:acme}
                  - admit any-user of tenancy acme to read object-family in tenancy
        """;

    /// <summary>The path of "landing", or of something in it.</summary>
    protected static string[] Landing(params string[] rest) => [Space, "landing", .. rest];

    internal Task<Answer> PutAsync(string name, string text, params (string, string?)[] headers) =>
        Admin.SendAsync("PutObject", Landing(name), new ByteArrayContent(System.Text.Encoding.UTF8.GetBytes(text)), headers: headers);

    internal Task<Answer> GetAsync(string name, params (string, string?)[] headers) => Admin.SendAsync("GetObject", Landing(name), headers: headers);

    /// <summary>A request that names no user.</summary>
    internal async Task<Answer> AnonymousAsync(string method, string path, string? text = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), Cloud.Server.Endpoint.Origin() + path);
        request.Content = text is null ? null : new StringContent(text);
        using var response = await Cloud.Http.SendAsync(request);
        return await Answer.ReadAsync(response);
    }
}
