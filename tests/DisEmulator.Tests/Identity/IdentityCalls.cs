namespace DisEmulator.Tests.Identity;

internal static class IdentityCalls
{
    /// <summary>The body that creates a resource of any kind; each kind ignores the members of the others.</summary>
    public static object Details(string compartmentId, string name) => new
    {
        compartmentId,
        name,
        description = "first",
        matchingRule = "resource.type = 'disworkspace'",
        statements = new[] { "allow group team to read buckets in tenancy" },
    };

    public static async Task<string> AddAsync(this TestCloud cloud, string kind, string name, string? compartmentId = null) =>
        (await cloud.Admin.OkAsync($"Create{kind}", body: Details(compartmentId ?? cloud.TenancyId, name))).Text("id")!;

    public static object PolicyDetails(string compartmentId, string name, params string[] statements) => new { compartmentId, name, description = "d", statements };

    public static async Task<string> AddPolicyAsync(this TestCloud cloud, string compartmentId, string name, params string[] statements) =>
        (await cloud.Admin.OkAsync("CreatePolicy", body: PolicyDetails(compartmentId, name, statements))).Text("id")!;

    /// <summary>The names on one page of a list, joined by blanks.</summary>
    public static async Task<string> NamesAsync(this TestClient client, string operation, string compartmentId, string query = "sortBy=NAME") =>
        string.Join(' ', (await client.ListAsync(operation, query: $"compartmentId={compartmentId}&{query}")).Select(item => item.Text("name")));

    public static async Task<bool> MayListWorkspacesAsync(this TestClient client, string compartmentId) =>
        (await client.SendAsync("ListWorkspaces", query: $"compartmentId={compartmentId}")).Status == 200;
}
