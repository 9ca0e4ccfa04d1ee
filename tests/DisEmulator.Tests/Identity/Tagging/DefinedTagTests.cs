using DisEmulator.Contract;

namespace DisEmulator.Tests.Identity.Tagging;

/// <summary>What holds for the defined tags of every service's resources.</summary>
public class DefinedTagTests
{
    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev, compartments: [deep]}, {name: prod}, {name: tags}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            tagNamespaces:
              - {name: ops, compartment: tags, tags: [{name: stage, values: [test, live]}, owner, {name: old, retired: true}]}
              - {name: imported, compartment: tags}
            tagDefaults:
              - {tag: ops.owner, compartment: dev, value: "${iam.principal.name} at ${oci.datetime}"}
              - {tag: ops.stage, compartment: dev, value: test}
              - {tag: ops.stage, compartment: "dev:deep", value: live}
              - {tag: ops.old, compartment: dev, value: x}
              - {tag: ops.stage, compartment: prod, required: true}
            buckets: [{name: landing, compartment: dev}]
            workspaces: [{name: main, compartment: dev}, plain]
        """;

    private const string AllButTags = "allow group team to manage all-resources in tenancy where any {request.permission != 'TAG_NAMESPACE_USE', target.tag-namespace.name = 'own'}";

    public static TheoryData<string> Kinds =>
        [.. ApiContract.Operations.Where(operation => operation.Body?.HasMember("definedTags") == true).Select(operation => operation.Name["Create".Length..]).Distinct()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Setting_changing_or_removing_one_needs_the_use_of_its_namespace(string kind)
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        var dana = cloud.As("dana", "plain");
        string?[] parent = kind switch { "Bucket" => ["acmens"], "Tag" => [await cloud.AddAsync("TagNamespace", "own")], _ => [] };
        JsonObject Body(string? stage)
        {
            var body = System.Text.Json.JsonSerializer.SerializeToNode(IdentityCalls.Details(cloud.TenancyId, "one"))!.AsObject();
            (body["displayName"], body["identifier"], body["modelType"]) = ("one", "ONE", "INTEGRATION_APPLICATION");
            body["definedTags"] = stage is null ? new JsonObject() : new JsonObject { ["OPS"] = new JsonObject { ["stage"] = stage } };
            return body;
        }

        async Task<JsonNode> NeedsUseAsync(Func<Task<Answer>> send)
        {
            await cloud.GrantAsync(AllButTags);
            var before = cloud.Cloud.Store.State.Sets;
            Assert.True((await send()).Status is 404 or 409);
            Assert.Same(before, cloud.Cloud.Store.State.Sets);
            Assert.Contains("{TAG_NAMESPACE_USE} in compartment tags where all {target.tag-namespace.name = 'ops'", Assert.Single(cloud.Fix()));
            await cloud.GrantAsync([AllButTags, .. cloud.Fix()]);
            var answer = await send();
            Assert.True(answer.Status < 300, cloud.Log);
            return answer.Json;
        }

        var made = await NeedsUseAsync(() => dana.SendAsync($"Create{kind}", parent, Body("test")));
        string?[] keys = kind switch { "Workspace" => [], "Bucket" or "Tag" => [.. parent, "one"], _ => [made.Text("id")] };
        dana = kind == "Workspace" ? cloud.As("dana", "one") : dana;
        var version = 1;
        async Task<Answer> UpdateAsync(string? stage)
        {
            var answer = await dana.SendAsync($"Update{kind}", keys, Body(stage).Overlay(new() { ["key"] = made.Text("key"), ["objectVersion"] = version }));
            version += answer.Status < 300 ? 1 : 0;
            return answer;
        }

        await cloud.GrantAsync(AllButTags);
        Assert.True(await UpdateAsync("test") is { Status: < 300 }, cloud.Log);
        await NeedsUseAsync(() => UpdateAsync("live"));
        await NeedsUseAsync(() => UpdateAsync(null));
    }

    [Fact]
    public void The_catalog_knows_each_operation_that_takes_them() => Assert.DoesNotContain(
        ApiContract.Operations.Where(operation => operation.Body?.HasMember("definedTags") == true),
        operation => !OperationCatalog.Get(operation.Name).FurtherPermissions.Any(permission => permission.Name == "TAG_NAMESPACE_USE"));

    [Fact]
    public async Task A_namespace_that_is_not_known_takes_the_permission_in_any_compartment_and_the_log_says_so()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        const string Buckets = "allow group team to use buckets in compartment dev";
        Task<Answer> TagAsync(string space) => cloud.As("dana").SendAsync("UpdateBucket", ["acmens", "landing"], $$$$"""{"definedTags": {"{{{{space}}}}": {"stage": "live"}}}""");

        await cloud.GrantAsync(Buckets);
        (await TagAsync("other")).IsError(404, "BucketNotFound");
        Assert.Contains("in tenancy where", Assert.Single(cloud.Fix()));
        await cloud.GrantAsync(Buckets, "allow group team to use tag-namespaces in compartment prod");
        (await TagAsync("ops")).IsError(404, "BucketNotFound");
        Assert.DoesNotContain("never told", cloud.Log);
        Assert.Equal(200, (await TagAsync("other")).Status);
        Assert.Contains("never told of the tag namespace 'other', so the permission in prod", cloud.Log);
    }

    [Theory]
    [InlineData("""{"ops": {"stage": "staging"}}""", "takes only 'test', 'live'")]
    [InlineData("""{"ops": {"STAGE": "test"}, "Ops": {"stage": 7}}""", "and not '7'")]
    [InlineData("""{"ops": {"stag": "test"}}""", "has no tag 'stag'")]
    [InlineData("""{"ops": {"old": "x"}}""", "ops.old is retired")]
    [InlineData("""{"imported": {"any": "x"}, "ops": null}""", null)]
    public async Task A_value_is_checked_against_its_definition(string tags, string? fault)
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);

        var answer = await cloud.Admin.SendAsync("UpdateWorkspace", body: $$"""{"definedTags": {{tags}}}""");

        Assert.Equal(fault is null ? 202 : 400, answer.Status);
        Assert.Contains(fault ?? "imported", answer.Text);
    }

    [Fact]
    public async Task A_new_resource_gets_the_nearest_defaults_with_no_permission_and_must_bring_the_required_ones()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        await cloud.GrantAsync(AllButTags);
        Task<Answer> CreateAsync(string who, string name, string place, object? definedTags = null) => cloud.As(who).SendAsync(
            "CreateBucket", ["acmens"], new { name, compartmentId = cloud.Id("compartment", place), definedTags }, headers: ("opc-retry-token", name));

        var tags = (await CreateAsync("dana", "a", "deep")).Json.TextMap("definedTags", "ops");

        Assert.Equal(["owner", "stage"], tags.Keys.Order());
        Assert.Equal("live", tags["stage"]);
        Assert.Matches(@"^dana at \d{4}-\d\d-\d\dT", tags["owner"]);
        Assert.Equal("live", (await CreateAsync("admin", "b", "dev", new { Ops = new { Stage = "live" } })).Json.Text("definedTags", "Ops", "Stage"));
        (await CreateAsync("admin", "c", "prod")).IsError(400, "InvalidParameter", "requires a value for the tag ops.stage");
        Assert.Equal(200, (await CreateAsync("admin", "c", "prod", new { ops = new { stage = "live" } })).Status);
        Assert.Empty((await cloud.Admin.OkAsync("GetWorkspace"))["definedTags"]!.AsObject());
    }

    [Fact]
    public async Task A_repeat_with_a_retry_token_gets_the_first_answer_although_a_default_holds_the_time()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        Task<Answer> CreateAsync() => cloud.Admin.SendAsync("CreateApplication", body: new { name = "A", identifier = "A" }, headers: ("opc-retry-token", "t"));

        var first = await CreateAsync();
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.StartsWith("admin at ", first.Json.Text("definedTags", "ops", "owner"));
        Assert.Equal(first.Text, (await CreateAsync()).Text);
    }

    [Fact]
    public async Task A_deleted_tag_leaves_every_resource_and_the_grants_that_rested_on_it_even_across_a_restart()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario, options => options with { Pace = Pace.Manual, IsInMemory = false });
        var (dev, space) = (cloud.Id("compartment", "dev"), cloud.Id("tagNamespace", "ops"));
        var body = new { definedTags = new { ops = new { stage = "live", owner = "x" } } };
        await cloud.Admin.OkAsync("UpdateCompartment", [dev], body);
        await cloud.Admin.OkAsync("UpdateBucket", ["acmens", "landing"], body);
        await cloud.GrantAsync("allow group team to inspect dis-family in tenancy where target.resource.compartment.tag.ops.stage = 'live'");
        await cloud.Admin.OkAsync("UpdateTag", [space, "stage"], new { isRetired = true });
        await cloud.Admin.OkAsync("DeleteTag", [space, "stage"]);
        Assert.Equal("DELETING", (await cloud.Admin.OkAsync("GetTag", [space, "stage"])).Text("lifecycleState"));
        Assert.True(await cloud.As("dana").MayListWorkspacesAsync(dev));

        await cloud.RestartAsync();
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.False(await cloud.As("dana").MayListWorkspacesAsync(dev));
        Assert.Equal("""{"ops":{"owner":"x"}}""", (await cloud.Admin.OkAsync("GetBucket", ["acmens", "landing"]))["definedTags"]!.ToJsonString());
        (await cloud.Admin.SendAsync("UpdateBucket", ["acmens", "landing"], body)).IsError(400, "InvalidParameter", "ops.stage is deleted");
    }

    [Fact]
    public async Task A_tag_default_takes_the_three_permissions_that_oracle_lists()
    {
        await using var cloud = await TestCloud.StartAsync(Scenario);
        var body = new { compartmentId = cloud.Id("compartment", "prod"), tagDefinitionId = cloud.Id("tag", "owner"), value = "v" };
        string[] statements = ["manage tag-defaults in compartment prod", "use tag-namespaces in compartment tags", "inspect tag-namespaces in tenancy"];

        foreach (var missing in statements.Append(""))
        {
            await cloud.GrantAsync([.. statements.Except([missing]).Select(rest => $"allow group team to {rest}")]);
            Assert.Equal(missing == "" ? 200 : 404, (await cloud.As("dana").SendAsync("CreateTagDefault", body: body)).Status);
        }
    }
}
