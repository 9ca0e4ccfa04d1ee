using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class PatchTests : CloudTest
{
    [Theory]
    [InlineData("type=TASK", 0)]
    [InlineData("type=SQL_TASK", 1)]
    [InlineData("type=TASK&typeInSubtree=true", 2)]
    [InlineData("type=SQL_TASK&typeInSubtree=true", 1)]
    public async Task A_type_covers_its_subtypes_only_on_request(string query, int count)
    {
        var application = await Admin.NewApplicationAsync("TYPES");
        await Admin.PublishAsync(application, await Admin.NewPipelineTaskAsync("OUTER", await Admin.NewSqlTaskAsync("INNER")));

        Assert.Equal(count, (await Admin.ListAsync("ListPublishedObjects", [application], query)).Count);
    }

    [Theory]
    [InlineData("", "A C B")]
    [InlineData("sortBy=TIME_UPDATED", "C A B")]
    [InlineData("sortBy=DISPLAY_NAME", "A B C")]
    public async Task Changes_are_sorted_as_other_lists_are(string query, string names)
    {
        var (app, c) = (await Admin.NewApplicationAsync("ORDERED"), await Admin.NewSqlTaskAsync("C"));
        foreach (var task in new[] { await Admin.NewSqlTaskAsync("B"), c, await Admin.NewSqlTaskAsync("A"), c })
        {
            await Admin.PublishAsync(app, task);
        }

        Assert.Equal(names.Split(' '), (await Admin.ListAsync("ListPatchChanges", [app], query)).Select(change => change.Text("name")));
    }

    [Fact]
    public async Task Publishing_freezes_a_task_and_its_flow_until_the_next_patch()
    {
        var (app, task) = (await Admin.NewApplicationAsync("APP"), await Admin.NewTaskAsync("LOAD"));
        var flow = (await Admin.OkAsync("GetTask", [task])).Text("dataFlow", "key")!;
        var queued = await Admin.OkAsync("CreatePatch", [app], Json($"'patchType': 'PUBLISH', 'objectKeys': ['{task}', '{task}']"));
        var entry = Assert.Single(queued.Objects("patchObjectMetadata"));
        Assert.Equal(("QUEUED", task, "/My+First+Project/LOAD"), (queued.Text("patchStatus"), entry.Text("key"), entry.Text("namePath")));

        await Admin.DescribeAsync("Task", task, "edited");
        await Admin.DescribeAsync("DataFlow", flow, "edited");
        Assert.Equal((null, null), await Descriptions());

        var second = await Admin.PatchAsync(app, "PUBLISH", task);
        Assert.Equal(("LOAD:UPDATED", "LOAD:UPDATED"), (second.Objects("patchObjectMetadata").Actions(), second.Objects("dependentObjectMetadata").Actions()));
        await Admin.OkAsync("DeleteDataFlow", [flow]);
        await Admin.OkAsync("DeleteTask", [task]);
        Assert.Equal(("edited", "edited"), await Descriptions());
        Assert.Equal("edited", (await Admin.OkAsync("GetDependentObject", [app, flow])).Text("description"));
        var application = await Admin.OkAsync("GetApplication", [app]);
        Assert.Equal((3, 1, 2), (application.Integer("applicationVersion"), application.Integer("objectVersion"), application.Integer("publishedObjectMetadata", task, "objectVersion")));

        async Task<(string?, string?)> Descriptions() => await Admin.OkAsync("GetPublishedObject", [app, task], query: "expandReferences=true") is var json
            ? (json.Text("description"), json.Text("dataFlow", "description"))
            : default;
    }

    [Fact]
    public async Task A_pipeline_brings_its_tasks_which_stay_while_it_uses_them()
    {
        var (app, inner) = (await Admin.NewApplicationAsync("APP"), await Admin.NewTaskAsync("INNER"));
        var outer = await Admin.NewPipelineTaskAsync("OUTER", inner);
        await Admin.PublishAsync(app, outer);
        Assert.Equal("INNER OUTER", await Admin.PublishedAsync(app));
        Assert.Single(await Admin.ListAsync("ListDependentObjects", [app], "type=PIPELINE"));
        Assert.Equal(outer, Assert.Single(await Admin.ListAsync("ListPublishedObjects", [app], "aggregatorType=PIPELINE_TASK")).Text("key"));

        var refused = await Admin.PatchAsync(app, "UNPUBLISH", inner);
        Assert.Contains("the pipeline task OUTER uses it", refused.Text("errorMessages", inner));

        var gone = await Admin.PatchAsync(app, "UNPUBLISH", outer);
        Assert.Equal(("OUTER:DELETED", "INNER"), (gone.Objects("dependentObjectMetadata").Actions(), await Admin.PublishedAsync(app)));
        await Admin.PatchAsync(app, "UNPUBLISH", inner);
        Assert.Empty(await Admin.ListAsync("ListDependentObjects", [app]));
    }

    [Fact]
    public async Task One_bad_task_fails_the_whole_patch_and_only_a_failed_patch_can_be_deleted()
    {
        var (app, good, bad) = (await Admin.NewApplicationAsync("APP"), await Admin.NewSqlTaskAsync("GOOD"), await Admin.NewTaskAsync("BAD", Flow("HALF", "SOURCE FILTER")));
        var patch = await Admin.PatchAsync(app, "PUBLISH", good, bad, Absent);

        Assert.Equal(("FAILED", ""), (patch.Text("patchStatus"), await Admin.PublishedAsync(app)));
        Assert.Equal([bad, Absent], patch.TextMap("errorMessages").Keys);
        Assert.Contains("HALF", patch.Text("errorMessages", bad));
        await Admin.OkAsync("DeletePatch", [app, patch.Text("key")]);
        (await Admin.SendAsync("DeletePatch", [app, await Admin.PublishAsync(app, good)])).IsError(400, "InvalidParameter", "Cannot delete a patch in 'SUCCESSFUL' state");
        Assert.Equal("SQL_TASK", (await Admin.OkAsync("GetPublishedObject", [app, good])).Text("modelType"));
        (await Admin.SendAsync("CreatePatch", [app], Json("'patchType': 'PUBLISH', 'objectKeys': []"))).IsError(400, "InvalidParameter", "objectKeys");
    }

    [Fact]
    public async Task Patch_changes_are_the_net_effect_between_two_patches()
    {
        var (app, a, b, c) = (await Admin.NewApplicationAsync("APP"), await Admin.NewSqlTaskAsync("A"), await Admin.NewSqlTaskAsync("B"), await Admin.NewSqlTaskAsync("C"));
        var first = await Admin.PublishAsync(app, a, b);
        var second = await Admin.PublishAsync(app, a, c);
        await Admin.PatchAsync(app, "UNPUBLISH", b);
        await Admin.PatchAsync(app, "UNPUBLISH", a, Absent);

        async Task<string> Changes(string query) => (await Admin.ListAsync("ListPatchChanges", [app], $"sortOrder=ASC&{query}")).Actions();
        Assert.Equal("A:CREATED C:CREATED", await Changes(""));
        Assert.Equal("A:UPDATED B:DELETED C:CREATED", await Changes($"sincePatch={first}"));
        Assert.Equal("A:UPDATED C:CREATED", await Changes($"sincePatch={first}&toPatch={second}"));
        Assert.Equal("C:CREATED", await Changes("name=c"));
    }

    [Fact]
    public async Task At_the_manual_pace_a_patch_passes_through_its_states_and_outlives_a_restart()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Pace = Pace.Manual, IsInMemory = false });
        var (app, task) = (await cloud.Admin.NewApplicationAsync("APP"), await cloud.Admin.NewSqlTaskAsync("A"));
        var patch = await cloud.Admin.PatchAsync(app, "PUBLISH", task);
        async Task<(string?, string)> Now() => ((await cloud.Admin.OkAsync("GetPatch", [app, patch.Text("key")])).Text("patchStatus"), await cloud.Admin.PublishedAsync(app));

        Assert.Equal(("QUEUED", ""), await Now());
        await cloud.AdvanceAsync(TimeSpan.FromSeconds(1));
        Assert.Equal(("IN_PROGRESS", ""), await Now());
        await cloud.RestartAsync();
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(("SUCCESSFUL", "A"), await Now());
    }
}
