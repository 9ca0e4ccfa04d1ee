using System.Text.RegularExpressions;
using static DisEmulator.Tests.Identity.IdentityCalls;

namespace DisEmulator.Tests.Identity;

public partial class ResourceTests
{
    [Theory]
    [InlineData("User", "ListUsers")]
    [InlineData("Group", "ListGroups")]
    [InlineData("DynamicGroup", "ListDynamicGroups")]
    [InlineData("NetworkSource", "ListNetworkSources")]
    [InlineData("Policy", "ListPolicies")]
    [InlineData("Compartment", "ListCompartments")]
    public async Task Each_kind_is_created_read_listed_updated_and_deleted(string kind, string list)
    {
        await using var cloud = await TestCloud.StartAsync();
        var admin = cloud.Admin;
        var created = await admin.SendAsync($"Create{kind}", body: Details(cloud.TenancyId, "one"));
        var id = created.Json.Text("id")!;

        Assert.StartsWith($"ocid1.{kind.ToLowerInvariant()}.oc1..", id);
        Assert.Equal(created.Text, (await admin.SendAsync($"Get{kind}", [id])).Text);
        Assert.Equal("one", await admin.NamesAsync(list, cloud.TenancyId, "name=one&lifecycleState=active"));
        (await admin.SendAsync($"Create{kind}", body: Details(cloud.TenancyId, "ONE"))).IsError(409, $"{kind}AlreadyExists", "'one' already exists");
        var (refused, cause) = kind.EndsWith("Group", StringComparison.Ordinal) ? ("a\nb", "`<U+000A>`") : ("a b", "a space");
        (await admin.SendAsync($"Create{kind}", body: Details(cloud.TenancyId, refused))).IsError(400, "InvalidParameter", $"name cannot hold {cause}");

        var change = new { description = "second", freeformTags = new { k = "v" }, id = "other", compartmentId = cloud.Id("compartment", "dev") };
        var updated = (await admin.SendAsync($"Update{kind}", [id], change, headers: ("if-match", created["etag"]))).Json;
        Assert.Equal(
            (id, cloud.TenancyId, "one", "second", "v"),
            (updated.Text("id"), updated.Text("compartmentId"), updated.Text("name"), updated.Text("description"), updated.Text("freeformTags", "k")));
        (await admin.SendAsync($"Update{kind}", [id], change, headers: ("if-match", created["etag"]))).IsError(412, "NoEtagMatch");
        (await admin.SendAsync($"Delete{kind}", [id], headers: ("if-match", created["etag"]))).IsError(412, "NoEtagMatch");

        await admin.OkAsync($"Delete{kind}", [id]);
        (await admin.SendAsync($"Update{kind}", [id], change)).IsNotFound();
        Assert.NotEqual(id, await cloud.AddAsync(kind, "one"));
    }

    [Fact]
    public async Task No_route_escapes_the_gate()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (userId, groupId, compartmentId) = (cloud.Id("user", "admin"), cloud.Id("group", "team"), cloud.Id("compartment", "dev"));
        Dictionary<string, string?> ids = new()
        {
            ["tenancyId"] = cloud.TenancyId,
            ["compartmentId"] = compartmentId,
            ["userId"] = userId,
            ["domainId"] = SeedData.DerivedIds.DefaultDomainOf(cloud.TenancyId),
            ["groupId"] = groupId,
            ["fingerprint"] = (await cloud.Admin.ListAsync("ListApiKeys", [userId]))[0].Text("fingerprint"),
            ["userGroupMembershipId"] = (await cloud.Admin.OkAsync("AddUserToGroup", body: new { userId, groupId })).Text("id"),
            ["dynamicGroupId"] = await cloud.AddAsync("DynamicGroup", "d"),
            ["networkSourceId"] = await cloud.AddAsync("NetworkSource", "n"),
            ["policyId"] = await cloud.AddAsync("Policy", "p"),
            ["workRequestId"] = (await cloud.Admin.SendAsync("DeleteCompartment", [await cloud.AddAsync("Compartment", "c")]))["opc-work-request-id"],
        };
        foreach (var kind in new[] { "authToken", "customerSecretKey", "smtpCredential" })
        {
            ids[kind + "Id"] = (await cloud.Admin.OkAsync($"Create{char.ToUpperInvariant(kind[0])}{kind[1..]}", [userId], new { description = "d", displayName = "d" })).Text("id");
        }

        var tagNamespaceId = ids["tagNamespaceId"] = await cloud.AddAsync("TagNamespace", "ops");
        var tagDefinitionId = (await cloud.Admin.OkAsync("CreateTag", [tagNamespaceId], new { name = ids["tagName"] = "stage", description = "d" })).Text("id");
        ids["tagDefaultId"] = (await cloud.Admin.OkAsync("CreateTagDefault", body: new { compartmentId, tagDefinitionId, value = "v" })).Text("id");
        await cloud.Admin.OkAsync("UpdateTag", [tagNamespaceId, "stage"], new { isRetired = true });
        var taggingRequestId = (await cloud.Admin.SendAsync("DeleteTag", [tagNamespaceId, "stage"]))["opc-work-request-id"];
        string?[] tagDefinitionIds = [tagDefinitionId];
        var before = cloud.Cloud.Store.State.Sets;

        foreach (var operation in OperationCatalog.All.Where(operation => operation is { Service: OciService.Identity, Route: not null }))
        {
            var answer = await cloud.As("dana").SendAsync(
                operation.Name,
                [.. Parameter().Matches(operation.Route!.Path).Select(match => operation.Name.Contains("Tagging", StringComparison.Ordinal) ? taggingRequestId : ids[match.Groups[1].Value])],
                operation.Route.Method is "POST" or "PUT" ? new { compartmentId, userId, groupId, tagDefinitionIds, targetCompartmentId = cloud.TenancyId } : null,
                $"compartmentId={cloud.TenancyId}");

            answer.IsNotFound();
            var record = cloud.Cloud.Decisions.NewestFirst()[0];
            Assert.Equal((answer["opc-request-id"], operation, false), (record.RequestId, record.Request?.Operation, record.IsAllowed));
            Assert.NotNull(cloud.Cloud.Dispatcher.Handlers.Plain(operation));
        }

        Assert.Same(before, cloud.Cloud.Store.State.Sets);
    }

    [Fact]
    public async Task A_list_is_sorted_and_paged_and_keeps_to_its_tenancy()
    {
        await using var cloud = await TestCloud.StartAsync("tenancies: [{name: acme, users: [cy, bo]}, {name: other, users: [al]}]");
        await cloud.AddAsync("User", "al");

        var first = await cloud.Admin.SendAsync("ListUsers", query: $"compartmentId={cloud.TenancyId}&sortBy=NAME&limit=3");

        Assert.Equal(["admin", "al", "bo"], first.Json.Objects().Select(user => user.Text("name")));
        Assert.Equal("cy", await cloud.Admin.NamesAsync("ListUsers", cloud.TenancyId, $"sortBy=NAME&page={first["opc-next-page"]}"));
        Assert.Equal("al bo cy admin", await cloud.Admin.NamesAsync("ListUsers", cloud.TenancyId, "sortBy=TIMECREATED"));
        Assert.Equal("", await cloud.Admin.NamesAsync("ListUsers", cloud.TenancyId, "externalIdentifier=al"));
        (await cloud.Admin.SendAsync("GetUser", [cloud.Id("user", "al")])).IsNotFound();
    }

    [Fact]
    public async Task What_lives_in_the_root_is_decided_there_and_made_nowhere_else()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.GrantAsync("allow group team to manage all-resources in compartment dev");
        var details = Details(cloud.Id("compartment", "dev"), "x");

        (await cloud.As("dana").SendAsync("CreateUser", body: details)).IsNotFound();
        (await cloud.Admin.SendAsync("CreateDynamicGroup", body: details)).IsError(400, "InvalidParameter", "only be in the root compartment");
    }

    [Theory]
    [InlineData("Group", """{"freeformTags": {"a.b": "c"}}""", "`a.b` cannot be a tag namespace or key")]
    [InlineData("Group", """{"definedTags": {"ops": {"k": {"a": 1}}}}""", "the value of 'k' must be text")]
    [InlineData("User", """{"email": "dana at home"}""", "email must be an address")]
    [InlineData("Compartment", """{"description": ""}""", "description must have 1 to 400 characters")]
    [InlineData("DynamicGroup", """{"matchingRule": "resource.type == "}""", "matchingRule has a mistake")]
    [InlineData("NetworkSource", """{"publicSourceList": ["10.1"]}""", "`10.1` is not an IP address")]
    [InlineData("NetworkSource", """{"virtualSourceList": [{"ipRanges": ["10.0.0.0/33"]}]}""", "`10.0.0.0/33` is not an IP address")]
    public async Task A_bad_member_is_refused_and_changes_nothing(string kind, string body, string message)
    {
        await using var cloud = await TestCloud.StartAsync();
        var id = await cloud.AddAsync(kind, "one");
        var before = cloud.Cloud.Store.State.Sets;

        (await cloud.Admin.SendAsync($"Update{kind}", [id], body)).IsError(400, "InvalidParameter", message);

        Assert.Same(before, cloud.Cloud.Store.State.Sets);
    }

    [Fact]
    public async Task A_limit_counts_one_tenancy_alone()
    {
        await using var cloud = await TestCloud.StartAsync("tenancies: [{name: acme, networkSources: [a, b, c, d, e, f, g, h, i]}, {name: o, networkSources: [a]}]");
        await cloud.AddAsync("NetworkSource", "tenth");

        (await cloud.Admin.SendAsync("CreateNetworkSource", body: Details(cloud.TenancyId, "more"))).IsError(400, "LimitExceeded", "limit of 10");

        Assert.Equal("", await cloud.Admin.NamesAsync("ListNetworkSources", cloud.TenancyId, "name=more"));
    }

    [Fact]
    public async Task A_tenancy_shows_its_home_region()
    {
        await using var cloud = await TestCloud.StartAsync("tenancies: [{name: acme, region: eu-frankfurt-1}]");

        Assert.Equal("FRA", (await cloud.Admin.OkAsync("GetTenancy", [cloud.TenancyId])).Text("homeRegionKey"));
        Assert.Equal("eu-frankfurt-1", Assert.Single(await cloud.Admin.ListAsync("ListRegionSubscriptions", [cloud.TenancyId])).Text("regionName"));
        Assert.Contains(await cloud.Admin.ListAsync("ListRegions"), region => (region.Text("key"), region.Text("name")) == ("PHX", "us-phoenix-1"));
    }

    [GeneratedRegex(@"\{\*?(\w+)\}")]
    private static partial Regex Parameter();
}
