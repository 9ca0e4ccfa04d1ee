using static DisEmulator.Tests.Identity.IdentityCalls;

namespace DisEmulator.Tests.Identity;

public class PolicyTests
{
    private const string InDev = "allow group team to inspect dis-workspaces in compartment dev";

    [Fact]
    public async Task A_change_applies_to_the_very_next_call()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (dana, dev, prod) = (cloud.As("dana"), cloud.Id("compartment", "dev"), cloud.Id("compartment", "prod"));
        async Task<(bool, bool)> ReachAsync() => (await dana.MayListWorkspacesAsync(dev), await dana.MayListWorkspacesAsync(prod));

        Assert.Equal((false, false), await ReachAsync());
        var id = await cloud.AddPolicyAsync(cloud.TenancyId, "p", InDev);
        Assert.Equal((true, false), await ReachAsync());
        await cloud.Admin.OkAsync("UpdatePolicy", [id], new { statements = new[] { InDev.Replace("dev", "prod") } });
        Assert.Equal((false, true), await ReachAsync());
        await cloud.Admin.OkAsync("DeletePolicy", [id]);
        Assert.Equal((false, false), await ReachAsync());
    }

    [Theory]
    [InlineData("Allow user dana to read buckets in compartment dev", "Failed to parse policy due to an issue with token: user at character: 6")]
    [InlineData("allow group team to read buckets in compartment prod", "Compartment {prod} does not exist or is not part of the policy compartment subtree")]
    [InlineData("allow group team to read buckets in tenancy", "is not part of the policy compartment subtree")]
    [InlineData("deny group team to read buckets in compartment dev", "not switched on")]
    public async Task A_bad_statement_is_refused_and_nothing_is_saved(string statement, string message)
    {
        await using var cloud = await TestCloud.StartAsync();
        var dev = cloud.Id("compartment", "dev");
        var id = await cloud.AddPolicyAsync(dev, "good", InDev);
        var before = cloud.Cloud.Store.State.Sets;

        (await cloud.Admin.SendAsync("CreatePolicy", body: PolicyDetails(dev, "bad", InDev, statement))).IsError(400, "InvalidParameter", message);
        (await cloud.Admin.SendAsync("UpdatePolicy", [id], PolicyDetails(dev, "bad", statement))).IsError(400, "InvalidParameter", message);

        Assert.Same(before, cloud.Cloud.Store.State.Sets);
        Assert.Matches("400 CreatePolicy as admin.*statement 2: ", cloud.Log);
    }

    [Fact]
    public async Task A_policy_has_one_to_fifty_statements()
    {
        await using var cloud = await TestCloud.StartAsync();

        (await cloud.Admin.SendAsync("CreatePolicy", body: PolicyDetails(cloud.TenancyId, "p"))).IsError(400, "InvalidParameter", "at least one");
        (await cloud.Admin.SendAsync("CreatePolicy", body: PolicyDetails(cloud.TenancyId, "p", [.. Enumerable.Repeat(InDev, 51)]))).IsError(400, "LimitExceeded");
    }

    [Fact]
    public async Task An_unknown_group_draws_a_warning_and_is_matched_once_it_exists()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.AddPolicyAsync(cloud.TenancyId, "early", InDev.Replace("team", "later"));
        Assert.Matches("warning: policy early, statement 1: .*later", cloud.Log);

        await cloud.Admin.OkAsync("AddUserToGroup", body: new { userId = cloud.Id("user", "dana"), groupId = await cloud.AddAsync("Group", "later") });

        Assert.True(await cloud.As("dana").MayListWorkspacesAsync(cloud.Id("compartment", "dev")));
    }

    [Fact]
    public async Task The_built_in_policy_stays()
    {
        await using var cloud = await TestCloud.StartAsync();
        var id = cloud.Id("policy", "Tenant Admin Policy");

        (await cloud.Admin.SendAsync("UpdatePolicy", [id], new { statements = new[] { InDev } })).IsError(409, "Conflict", "cannot be changed");
        (await cloud.Admin.SendAsync("DeletePolicy", [id])).IsError(409, "Conflict", "cannot be deleted");
    }

    [Fact]
    public async Task A_condition_on_the_type_of_a_policy_sees_old_and_new_statements()
    {
        const string Deny = "deny group team to manage buckets in tenancy";
        await using var cloud = await TestCloud.StartAsync(TestCloud.Small + "\n    denyPolicies: true");
        await cloud.GrantAsync("allow group team to manage policies in tenancy where target.policy.type != 'deny'");
        var (dana, denying) = (cloud.As("dana"), await cloud.AddPolicyAsync(cloud.TenancyId, "denying", Deny));

        var own = (await dana.OkAsync("CreatePolicy", body: PolicyDetails(cloud.TenancyId, "own", InDev))).Text("id");

        (await dana.SendAsync("CreatePolicy", body: PolicyDetails(cloud.TenancyId, "mixed", InDev, Deny))).IsNotFound();
        (await dana.SendAsync("UpdatePolicy", [own], new { statements = new[] { Deny } })).IsNotFound();
        (await dana.SendAsync("UpdatePolicy", [denying], new { statements = new[] { InDev } })).IsNotFound();
        (await dana.SendAsync("DeletePolicy", [denying])).IsNotFound();
    }

    [Fact]
    public async Task Dynamic_groups_and_network_sources_apply_at_once()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (workspace, dev) = (cloud.As("workspace:main"), cloud.Id("compartment", "dev"));
        await cloud.GrantAsync("allow dynamic-group d to inspect dis-workspaces in tenancy where request.networkSource.name = 'office'");
        var (group, source) = (await cloud.AddAsync("DynamicGroup", "d"), await cloud.AddAsync("NetworkSource", "office"));

        Assert.False(await workspace.MayListWorkspacesAsync(dev));
        await cloud.Admin.OkAsync("UpdateNetworkSource", [source], new { publicSourceList = new[] { "127.0.0.0/8" } });
        Assert.True(await workspace.MayListWorkspacesAsync(dev));
        await cloud.Admin.OkAsync("UpdateDynamicGroup", [group], new { matchingRule = "resource.type = 'instance'" });
        Assert.False(await workspace.MayListWorkspacesAsync(dev));
    }
}
