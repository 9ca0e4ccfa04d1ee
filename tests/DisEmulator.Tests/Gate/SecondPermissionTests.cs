using DisEmulator.Tests.Identity;

namespace DisEmulator.Tests.Gate;

public class SecondPermissionTests
{
    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            denyPolicies: true
            compartments: [{name: dev}, {name: net}, {name: prod}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            subnets: [{name: private, compartment: net}]
            buckets: [{name: landing, compartment: dev, objects: {a: new}}]
        """;

    private const string Workspaces = "allow group team to manage dis-family in compartment dev";

    [Theory]
    [InlineData(true, "net", "net", "ACTIVE")]
    [InlineData(true, "dev", "net", null)]
    [InlineData(true, "net", "dev", "FAILED")]
    [InlineData(false, "prod", "net", "ACTIVE")]
    [InlineData(false, null, "net", null)]
    [InlineData(false, "net", null, "FAILED")]
    public async Task A_private_workspace_needs_the_network_for_its_creator_and_for_the_service(bool isKnown, string? ofCaller, string? ofService, string? state)
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        static string[] Network(string subject, string? place) => place is null ? [] : [$"allow {subject} to use virtual-network-family in compartment {place}"];
        await cloud.GrantAsync([Workspaces, .. Network("group team", ofCaller), .. Network("service dataintegration", ofService)]);
        var (compartmentId, subnetId) = (cloud.Id("compartment", "dev"), isKnown ? cloud.Id("subnet", "private") : "ocid1.subnet.oc1.iad.other");

        var answer = await cloud.As("dana").SendAsync("CreateWorkspace", body: new { compartmentId, displayName = "w", isPrivateNetworkEnabled = true, vcnId = "v", subnetId });

        Assert.Equal(state is null ? 404 : 202, answer.Status);
        Assert.Equal(state, (await cloud.Admin.ListAsync("ListWorkspaces", query: $"compartmentId={compartmentId}")).SingleOrDefault().Text("lifecycleState"));
        Assert.Equal(!isKnown && state is not null, cloud.Log.Contains("never told of the subnet", StringComparison.Ordinal));
        Assert.True(state == "ACTIVE" || cloud.Fix()[0].EndsWith(isKnown ? "SUBNET_ATTACH} in compartment net" : "SUBNET_ATTACH} in tenancy", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_network_source_names_only_a_network_that_its_author_may_get()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        const string Sources = "allow group team to manage network-sources in tenancy";
        var body = $$"""{"compartmentId": "{{cloud.TenancyId}}", "name": "n", "description": "d", "virtualSourceList": [{"vcnId": "v", "ipRanges": []}]}""";

        await cloud.GrantAsync(Sources);
        (await cloud.As("dana").SendAsync("CreateNetworkSource", body: body)).IsNotFound();
        await cloud.GrantAsync(Sources, "allow group team to inspect vcns in compartment net");
        var id = (await cloud.As("dana").OkAsync("CreateNetworkSource", body: body)).Text("id");
        await cloud.GrantAsync(Sources);
        await cloud.As("dana").OkAsync("UpdateNetworkSource", [id], body);
    }

    [Theory]
    [InlineData("OBJECT_CREATE", "FAILED", "old")]
    [InlineData("OBJECT_CREATE, OBJECT_OVERWRITE", "COMPLETED", "new")]
    public async Task A_copy_whose_destination_appears_meanwhile_needs_the_right_to_overwrite(string permissions, string status, string content)
    {
        await using var cloud = await TestCloud.StartAsync(Scenario, options => options with { Pace = Pace.Manual });
        await cloud.GrantAsync($"allow group team to {{OBJECT_READ, {permissions}}} in tenancy", "allow service objectstorage-us-ashburn-1 to manage objects in tenancy");
        var copy = new { sourceObjectName = "a", destinationRegion = "us-ashburn-1", destinationNamespace = "acmens", destinationBucket = "landing", destinationObjectName = "b" };
        var request = (await cloud.As("dana").SendAsync("CopyObject", ["acmens", "landing"], copy))["opc-work-request-id"];

        await cloud.Admin.OkAsync("PutObject", ["acmens", "landing", "b"], new StringContent("old"));
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(status, (await cloud.Admin.OkAsync("GetStorageWorkRequest", [request])).Text("status"));
        Assert.Equal(content, (await cloud.Admin.SendAsync("GetObject", ["acmens", "landing", "b"])).Text);
    }

    [Fact]
    public async Task Only_an_administrator_writes_or_removes_a_deny_and_comments_are_kept()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        await cloud.GrantAsync("allow group team to manage policies in tenancy");
        const string Allow = "allow group a to read dis-family in tenancy // audit", Deny = "// first\ndeny group a to read dis-family in tenancy";
        var (dana, denying) = (cloud.As("dana"), await cloud.AddPolicyAsync(cloud.TenancyId, "denying", Deny));

        var own = await dana.OkAsync("CreatePolicy", body: IdentityCalls.PolicyDetails(cloud.TenancyId, "own", Allow));

        Assert.Equal([Allow], own.Texts("statements"));
        (await dana.SendAsync("CreatePolicy", body: IdentityCalls.PolicyDetails(cloud.TenancyId, "more", Deny))).IsNotFound();
        (await dana.SendAsync("UpdatePolicy", [own.Text("id")], new { statements = new[] { Allow, Deny } })).IsNotFound();
        (await dana.SendAsync("DeletePolicy", [denying])).IsNotFound();
        Assert.Contains("only administrators write denies", cloud.LastRefusal().ToText());
    }

    [Fact]
    public async Task A_restricted_user_lists_her_own_compartments_and_learns_of_no_other()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null);
        const string Accessible = "accessLevel=ACCESSIBLE&sortBy=NAME";
        var vera = cloud.As("vera");

        Assert.Equal("data dev prod", await cloud.As("dana").NamesAsync("ListCompartments", cloud.TenancyId, Accessible + "&compartmentIdInSubtree=true"));
        Assert.Equal("dev", await cloud.As("otto").NamesAsync("ListCompartments", cloud.Id("compartment", "data"), Accessible));
        (await vera.SendAsync("ListCompartments", query: $"compartmentId={cloud.TenancyId}")).IsNotFound();
        (await vera.SendAsync("ListCompartments", query: $"compartmentId={cloud.Id("compartment", "finance")}&{Accessible}")).IsNotFound();
        (await vera.SendAsync("ListCompartments", query: $"compartmentId={cloud.Id("tenancy", "partner")}&{Accessible}")).IsNotFound();
    }
}
