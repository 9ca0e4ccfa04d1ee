using DisEmulator.Tests.Control;
using Oci.Common.Auth;
using Oci.Common.Model;
using Oci.ObjectstorageService;

namespace DisEmulator.Tests.Identity;

public class CallerTests
{
    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            denyPolicies: true
            compartments: [dev, people]
            domains: [{name: Staff, compartment: people}]
            groups: [team, Staff/team]
            users: [{name: dana, groups: [team]}, {name: Staff/sam, groups: [team]}]
            resources: [{name: loader, compartment: dev}]
            dynamicGroups: [{name: functions, matchingRule: "resource.type = 'fnfunc'"}]
            buckets: [{name: open, compartment: dev}, closed]
            policies: [{name: p, statements: ["allow dynamic-group functions to read buckets in compartment dev"]}]
        """;

    [Fact]
    public async Task A_host_gives_a_function_what_the_signer_of_Oracles_dotnet_SDK_reads()
    {
        await using var emulator = await EmulatorHost.StartAsync(new() { Scenario = Scenario });
        var credentials = await emulator.Control.GetResourceCredentialsAsync("resource:loader");
        foreach (var (name, value) in credentials.ToEnvironment())
        {
            Environment.SetEnvironmentVariable(name, value);
        }

        using var client = new ObjectStorageClient(ResourcePrincipalAuthenticationDetailsProvider.GetProvider());
        client.SetEndpoint(emulator.Endpoint.ToString());

        Assert.Equal(credentials.CompartmentId, (await client.GetBucket(new() { NamespaceName = "acmens", BucketName = "open" })).Bucket.CompartmentId);
        await Assert.ThrowsAsync<OciException>(() => client.GetBucket(new() { NamespaceName = "acmens", BucketName = "closed" }));
        Assert.Equal("resource:loader", Assert.Single(await emulator.Control.GetDecisionsAsync(allowed: false)).Principal);
        await Assert.ThrowsAsync<EmulatorException>(() => emulator.Control.GetResourceCredentialsAsync("dana"));
    }

    [Fact]
    public async Task The_console_offers_resources_and_the_users_of_every_domain()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        var principals = (await cloud.ControlAsync("GET console/directory")).Json.Objects("principals").ToList();

        Assert.Equal(["admin Administrators", "dana team", "Staff/sam Staff/team", "resource:loader "], principals.Select(one => $"{one.Text("label")} {one.Texts("groups").SingleOrDefault()}"));
        Assert.Equal(200, (await cloud.ControlAsync($"GET console/access/cell?at={cloud.TenancyId}&operation=GetBucket&principal=resource:loader")).Status);
    }

    [Fact]
    public async Task Domains_are_listed_by_compartment_and_read_with_their_own_permission()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        var (dana, people, staff) = (cloud.As("dana"), cloud.Id("compartment", "people"), cloud.Id("domain", "Staff"));
        var usual = Assert.Single(await cloud.Admin.ListAsync("ListDomains", query: $"compartmentId={cloud.TenancyId}&type=DEFAULT"));
        (await dana.SendAsync("ListDomains", query: $"compartmentId={people}")).IsNotFound();
        await cloud.GrantAsync("allow group team to inspect domains in compartment people", "allow group team to read domains in tenancy where target.domain.name = 'Default'");

        Assert.Equal(staff, Assert.Single(await dana.ListAsync("ListDomains", query: $"compartmentId={people}&displayName=Staff")).Text("id"));
        Assert.Empty(await dana.ListAsync("ListDomains", query: $"compartmentId={people}&displayName=Default"));
        (await dana.SendAsync("GetDomain", [staff])).IsNotFound();
        Assert.Equal("Default", (await dana.OkAsync("GetDomain", [usual.Text("id")])).Text("displayName"));
        (await cloud.Admin.SendAsync("DeleteCompartment", [people])).IsError(409, "Conflict", "still holds the domain 'Staff'");
    }

    [Fact]
    public async Task A_condition_sees_the_domain_of_the_group_that_a_call_changes()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        var groups = cloud.Cloud.Store.State.Set("group").Named("team").OrderBy(group => group.Type).Select(group => group.Key).ToList();
        await cloud.GrantAsync("allow group team to manage groups in tenancy", "deny any-user to use groups in tenancy where target.resource.domain.name = 'Default'");

        (await cloud.As("dana").SendAsync("UpdateGroup", [groups[0]], new { description = "d" })).IsNotFound();
        (await cloud.As("dana").SendAsync("CreateGroup", body: IdentityCalls.Details(cloud.TenancyId, "more"))).IsNotFound();
        await cloud.As("dana").OkAsync("UpdateGroup", [groups[1]], new { description = "d" });
    }
}
