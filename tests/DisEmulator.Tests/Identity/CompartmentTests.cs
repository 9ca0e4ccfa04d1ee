using static DisEmulator.Tests.Identity.IdentityCalls;

namespace DisEmulator.Tests.Identity;

public class CompartmentTests
{
    private const string Tree = """
        tenancies:
          - name: acme
            compartments: [{name: a, compartments: [{name: b, compartments: [c]}, d]}, {name: e, definedTags: {ops: {k: v}}, compartments: [f]}]
            groups: [team]
            users: [{name: dana, groups: [team]}]
          - {name: other, compartments: [far]}
        """;

    [Fact]
    public async Task The_root_is_a_compartment_without_a_parent_that_cannot_change()
    {
        await using var cloud = await TestCloud.StartAsync();

        var root = await cloud.Admin.OkAsync("GetCompartment", [cloud.TenancyId]);

        Assert.Equal(("acme", null), (root.Text("name"), root.Text("compartmentId")));
        (await cloud.Admin.SendAsync("UpdateCompartment", [cloud.TenancyId], new { name = "x" })).IsError(400, "InvalidParameter", "root");
        (await cloud.Admin.SendAsync("DeleteCompartment", [cloud.TenancyId])).IsError(400, "InvalidParameter", "root");
        (await MoveAsync(cloud.Admin, cloud.TenancyId, cloud.Id("compartment", "dev"))).IsError(400, "InvalidParameter", "root");
    }

    [Fact]
    public async Task A_list_gives_children_or_the_whole_tree_or_what_the_caller_can_reach()
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        await cloud.GrantAsync("allow group team to inspect compartments in tenancy", "allow group team to inspect buckets in compartment a:b");
        var dana = cloud.As("dana");

        var reachable = await dana.ListAsync("ListCompartments", query: $"compartmentId={cloud.TenancyId}&compartmentIdInSubtree=true&accessLevel=ACCESSIBLE&sortBy=NAME");

        Assert.Equal([("a", false), ("b", true), ("c", true)], reachable.Select(one => (one.Text("name"), one.Flag("isAccessible") == true)));
        Assert.Equal("a e", await dana.NamesAsync("ListCompartments", cloud.TenancyId));
        Assert.Equal("a b c d e f", await dana.NamesAsync("ListCompartments", cloud.TenancyId, "compartmentIdInSubtree=true&sortBy=NAME"));
        (await dana.SendAsync("ListCompartments", query: $"compartmentId={cloud.Id("compartment", "a")}&compartmentIdInSubtree=true")).IsError(400, "InvalidParameter");
    }

    [Theory]
    [InlineData(true, true, 200)]
    [InlineData(true, false, 404)]
    [InlineData(false, true, 404)]
    public async Task Another_tenancys_compartments_take_an_endorse_and_an_admit(bool isEndorsed, bool isAdmitted, int status)
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        var other = cloud.Id("tenancy", "other");
        await cloud.GrantAsync($"define tenancy o as {other}", $"endorse group team to inspect {(isEndorsed ? "compartments" : "buckets")} in tenancy o");
        await cloud.As("other/admin").OkAsync("CreatePolicy", body: PolicyDetails(
            other, "p", $"define tenancy a as {cloud.TenancyId}", $"admit any-group of tenancy a to inspect {(isAdmitted ? "compartments" : "buckets")} in tenancy"));

        var answer = await cloud.As("dana").SendAsync("ListCompartments", query: $"compartmentId={other}&compartmentIdInSubtree=true");

        Assert.Equal((status, status == 200 ? "far" : ""), (answer.Status, string.Join(' ', answer.Json.Objects().Select(one => one.Text("name")))));
    }

    [Fact]
    public async Task Only_an_empty_compartment_is_deleted_and_it_stays_listed()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (admin, dev) = (cloud.Admin, cloud.Id("compartment", "dev"));
        var child = await cloud.AddAsync("Compartment", "child", dev);
        var policy = await cloud.AddPolicyAsync(child, "inner", "allow group team to read buckets in compartment child");

        (await admin.SendAsync("DeleteCompartment", [dev])).IsError(409, "Conflict", "the workspace 'main'");
        await admin.OkAsync("DeleteWorkspace");
        (await admin.SendAsync("DeleteCompartment", [dev])).IsError(409, "Conflict", "the compartment 'child'");
        (await admin.SendAsync("DeleteCompartment", [child])).IsError(409, "Conflict", "the policy 'inner'");
        await admin.OkAsync("DeletePolicy", [policy]);
        await admin.OkAsync("CreateBucket", ["acmens"], new { name = "files", compartmentId = child });
        (await admin.SendAsync("DeleteCompartment", [child])).IsError(409, "Conflict", "the bucket 'files'");
        await admin.OkAsync("DeleteBucket", ["acmens", "files"]);
        var deleted = await admin.SendAsync("DeleteCompartment", [child]);
        await admin.OkAsync("DeleteCompartment", [dev]);

        var request = await admin.OkAsync("GetIdentityWorkRequest", [deleted["opc-work-request-id"]]);
        Assert.Equal((202, "SUCCEEDED", child), (deleted.Status, request.Text("status"), request.Objects("resources").Single().Text("identifier")));
        Assert.Equal("DELETED", (await admin.OkAsync("GetCompartment", [child])).Text("lifecycleState"));
        Assert.Matches(@"^dev\.\w{8}$", await admin.NamesAsync("ListCompartments", cloud.TenancyId, "lifecycleState=DELETED"));
        (await admin.SendAsync("CreateCompartment", body: Details(dev, "late"))).IsNotFound();
    }

    [Fact]
    public async Task A_move_needs_everything_on_the_lowest_common_ancestor()
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        var (dana, c, d) = (cloud.As("dana"), cloud.Id("compartment", "c"), cloud.Id("compartment", "d"));

        await cloud.GrantAsync("allow group team to manage all-resources in compartment a:b", "allow group team to manage all-resources in compartment a:d");
        (await MoveAsync(dana, c, d)).IsNotFound();
        await cloud.GrantAsync("allow group team to manage compartments in tenancy");
        (await MoveAsync(dana, c, d)).IsNotFound();
        await cloud.GrantAsync("allow group team to manage all-resources in compartment a");
        (await MoveAsync(dana, c, cloud.Id("compartment", "e"))).IsNotFound();

        Assert.StartsWith("ocid1.identityworkrequest.", (await MoveAsync(dana, c, d))["opc-work-request-id"]);
        Assert.Equal("c", await dana.NamesAsync("ListCompartments", d));
    }

    [Fact]
    public async Task A_move_keeps_the_tree_a_tree_within_its_limits()
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        var (admin, a, b, deep) = (cloud.Admin, cloud.Id("compartment", "a"), cloud.Id("compartment", "b"), cloud.Id("compartment", "f"));
        for (var level = 3; level <= 5; level++)
        {
            deep = await cloud.AddAsync("Compartment", "n", deep);
        }

        (await MoveAsync(admin, a, b)).IsError(400, "InvalidParameter", "inside it");
        (await MoveAsync(admin, a, a)).IsError(400, "InvalidParameter", "itself");
        (await MoveAsync(admin, a, cloud.Id("compartment", "far"))).IsNotFound();
        (await MoveAsync(admin, b, deep)).IsError(400, "LimitExceeded", "7 levels");
        var sixth = await cloud.AddAsync("Compartment", "d", deep);
        (await MoveAsync(admin, sixth, a)).IsError(409, "CompartmentAlreadyExists");
        (await admin.SendAsync("UpdateCompartment", [b], new { name = "D" })).IsError(409, "CompartmentAlreadyExists");
        (await admin.SendAsync("CreateCompartment", body: Details(sixth, "seventh"))).IsError(400, "LimitExceeded", "7 levels");
    }

    [Fact]
    public async Task A_move_cannot_put_more_than_500_statements_on_one_path()
    {
        static string Five(string place) => string.Join(", ", Enumerable.Range(0, 5).Select(i =>
            $"{{name: {place}{i}, compartment: {place}, statements: [{string.Join(", ", Enumerable.Repeat($"allow any-group to read buckets in compartment {place}", 50))}]}}"));
        await using var cloud = await TestCloud.StartAsync($"tenancies: [{{name: acme, compartments: [a, b], policies: [{Five("a")}, {Five("b")}]}}]");

        (await MoveAsync(cloud.Admin, cloud.Id("compartment", "a"), cloud.Id("compartment", "b"))).IsError(400, "LimitExceeded", "501 statements");
    }

    [Fact]
    public async Task Statements_follow_a_compartment_and_never_pass_to_a_namesake()
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        var (admin, dana, b, c) = (cloud.Admin, cloud.As("dana"), cloud.Id("compartment", "b"), cloud.Id("compartment", "c"));
        var policy = await cloud.AddPolicyAsync(cloud.Id("compartment", "a"), "p", "Allow group team to inspect dis-workspaces in compartment b:c where request.user.name = 'dana'");
        async Task<string> PathAsync() => (await admin.OkAsync("GetPolicy", [policy])).Texts("statements").Single().Split("compartment ")[1].Split(" where")[0];

        await admin.OkAsync("UpdateCompartment", [c], new { name = "renamed" });
        Assert.Equal("b:renamed", await PathAsync());
        Assert.False(await dana.MayListWorkspacesAsync(await cloud.AddAsync("Compartment", "c", b)));
        await MoveAsync(admin, c, cloud.Id("compartment", "d"));
        Assert.Equal(("d:renamed", true), (await PathAsync(), await dana.MayListWorkspacesAsync(c)));

        await MoveAsync(admin, c, cloud.Id("compartment", "e"));
        await admin.OkAsync("UpdatePolicy", [policy], new { description = "other" });
        Assert.Equal(("d:renamed", false), (await PathAsync(), await dana.MayListWorkspacesAsync(c)));
        Assert.False(await dana.MayListWorkspacesAsync(await cloud.AddAsync("Compartment", "renamed", cloud.Id("compartment", "d"))));

        await MoveAsync(admin, c, cloud.Id("compartment", "a"));
        await admin.OkAsync("DeleteCompartment", [c]);
        Assert.Matches(@"^renamed\.\w{8}$", await PathAsync());
    }

    [Fact]
    public async Task A_new_name_that_a_policy_already_uses_for_another_compartment_is_written_as_an_ocid()
    {
        await using var cloud = await TestCloud.StartAsync(Tree);
        var (b, d) = (cloud.Id("compartment", "b"), cloud.Id("compartment", "d"));
        var policy = await cloud.AddPolicyAsync(
            cloud.Id("compartment", "a"), "p", "allow group team to inspect dis-workspaces in compartment b", "allow group team to read buckets in compartment d");
        await MoveAsync(cloud.Admin, b, cloud.TenancyId);

        await cloud.Admin.OkAsync("UpdateCompartment", [d], new { name = "b" });

        Assert.EndsWith($"in compartment id {d}", (await cloud.Admin.OkAsync("GetPolicy", [policy])).Texts("statements").Last());
        Assert.False(await cloud.As("dana").MayListWorkspacesAsync(d));
    }

    private static Task<Answer> MoveAsync(TestClient client, string id, string targetCompartmentId) =>
        client.SendAsync("MoveCompartment", [id], new { targetCompartmentId });
}
